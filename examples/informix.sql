-- Informix table inheritance: a table covers its subtables, and so does its key.
CREATE ROW TYPE station_t (id SERIAL, name VARCHAR(20) NOT NULL);
CREATE ROW TYPE buoy_t (depth INTEGER) UNDER station_t;
CREATE ROW TYPE mast_t (height INTEGER) UNDER station_t;

CREATE TABLE station OF TYPE station_t (PRIMARY KEY (id));
CREATE TABLE buoy OF TYPE buoy_t (CHECK (depth > 0)) UNDER station;
CREATE TABLE mast OF TYPE mast_t UNDER station;

INSERT INTO station (name) VALUES ('Harbour office');
INSERT INTO buoy (name, depth) VALUES ('Outer bank', 38);
INSERT INTO mast (name, height) VALUES ('Gull point', 25);

SELECT * FROM station ORDER BY id;

SELECT * FROM ONLY(station);

-- An alias stands for the whole row, in the type of the table that holds it.
SELECT s FROM station s ORDER BY id;
