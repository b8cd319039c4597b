-- SQL:1999: structured and distinct types, typed tables, observers and mutators.
CREATE TYPE minutes AS INTEGER FINAL;
CREATE TYPE venue_t AS (hall VARCHAR(20) DEFAULT 'Main hall', seats INTEGER) NOT FINAL;
CREATE TYPE event_t AS (title VARCHAR(20), runtime minutes, venue venue_t) NOT FINAL;
CREATE TYPE film_t UNDER event_t AS (reels INTEGER) NOT FINAL;

CREATE TABLE events OF event_t (REF IS self SYSTEM GENERATED, title WITH OPTIONS PRIMARY KEY);
CREATE TABLE films OF film_t UNDER events (runtime WITH OPTIONS DEFAULT 90);

INSERT INTO events VALUES ('Opening talk', 30, venue_t().seats(200));
INSERT INTO films (title, venue, reels) VALUES ('Salt roads', venue_t().hall('Studio').seats(40), 5);

UPDATE events SET venue.seats = venue.seats + 10 WHERE runtime > CAST(60 AS minutes);

SELECT title, runtime, venue, SPECIFICTYPE(e) AS kind FROM events e ORDER BY title;
