-- Oracle object types: one table holds a type and all its subtypes.
CREATE TYPE maker_t AS OBJECT (name VARCHAR2(20), town VARCHAR2(20));
/
CREATE TYPE instrument_t AS OBJECT (id NUMBER(4), name VARCHAR2(20), maker maker_t) NOT FINAL;
/
CREATE TABLE instruments OF instrument_t (id PRIMARY KEY);

-- A subtype fits the tables that already exist.
CREATE TYPE stringed_t UNDER instrument_t (strings NUMBER(2));
/

INSERT INTO instruments VALUES (1, 'Triangle', NULL);
INSERT INTO instruments VALUES (stringed_t(2, 'Cello', maker_t('Varga', 'Cremona'), 4));
INSERT INTO instruments VALUES (stringed_t(3, 'Harp', maker_t('Pugh', 'Bangor'), 47));

SELECT VALUE(i) AS instrument FROM instruments i ORDER BY i.id;

UPDATE instruments i SET i.maker.town = 'Conwy' WHERE i.maker.name = 'Pugh';

SELECT i.name, i.maker.town, TREAT(VALUE(i) AS stringed_t).strings
FROM instruments i
WHERE VALUE(i) IS OF (stringed_t)
ORDER BY i.name;
