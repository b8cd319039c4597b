-- An observatory: inheritance, references, collections and methods in one schema.
CREATE TYPE band_list AS VARRAY(3) OF VARCHAR2(8);
/
CREATE TYPE telescope_t AS OBJECT (name VARCHAR2(12), aperture_cm NUMBER(3), bands band_list);
/

-- What is observed. A satellite refers to the body that it orbits, which may be of any subtype.
CREATE TYPE body_t AS OBJECT (
  name VARCHAR2(12),
  MEMBER FUNCTION caption RETURN VARCHAR2
) NOT INSTANTIABLE NOT FINAL;
/
CREATE TYPE star_t UNDER body_t (
  spectrum VARCHAR2(3),
  OVERRIDING MEMBER FUNCTION caption RETURN VARCHAR2
);
/
CREATE TYPE satellite_t UNDER body_t (
  orbits REF body_t,
  OVERRIDING MEMBER FUNCTION caption RETURN VARCHAR2
);
/
CREATE TYPE BODY body_t AS
  MEMBER FUNCTION caption RETURN VARCHAR2 IS BEGIN RETURN name; END;
END;
/
CREATE TYPE BODY star_t AS
  OVERRIDING MEMBER FUNCTION caption RETURN VARCHAR2 IS
  BEGIN
    RETURN (SELF AS body_t).caption() || ' (' || spectrum || ')';
  END;
END;
/
CREATE TYPE BODY satellite_t AS
  OVERRIDING MEMBER FUNCTION caption RETURN VARCHAR2 IS
    centre body_t;
  BEGIN
    SELECT DEREF(orbits) INTO centre FROM DUAL;
    RETURN name || ' of ' || centre.caption();
  END;
END;
/

-- A night's log is a nested table, whose elements have subtypes and references too.
CREATE TYPE exposure_t AS OBJECT (
  target REF body_t,
  minutes NUMBER(3),
  MEMBER FUNCTION dome_minutes RETURN NUMBER
) NOT FINAL;
/
CREATE TYPE mosaic_t UNDER exposure_t (
  tiles NUMBER(2),
  OVERRIDING MEMBER FUNCTION dome_minutes RETURN NUMBER
);
/
CREATE TYPE BODY exposure_t AS
  MEMBER FUNCTION dome_minutes RETURN NUMBER IS BEGIN RETURN minutes; END;
END;
/
CREATE TYPE BODY mosaic_t AS
  OVERRIDING MEMBER FUNCTION dome_minutes RETURN NUMBER IS BEGIN RETURN minutes * tiles; END;
END;
/
CREATE TYPE exposure_tab AS TABLE OF exposure_t;
/
CREATE TYPE night_t AS OBJECT (
  id NUMBER(4),
  telescope REF telescope_t,
  exposures exposure_tab,
  MEMBER FUNCTION booked RETURN NUMBER
);
/
CREATE TYPE BODY night_t AS
  MEMBER FUNCTION booked RETURN NUMBER IS
    total NUMBER := 0;
  BEGIN
    FOR i IN 1 .. exposures.COUNT LOOP
      total := total + exposures(i).dome_minutes();
    END LOOP;
    RETURN total;
  END;
END;
/

CREATE TABLE telescopes OF telescope_t (name PRIMARY KEY);
CREATE TABLE bodies OF body_t (name PRIMARY KEY);
CREATE TABLE nights OF night_t (id PRIMARY KEY, telescope REFERENCES telescopes)
  NESTED TABLE exposures STORE AS night_exposures;
ALTER TABLE night_exposures ADD CHECK (minutes > 0);

CREATE FUNCTION body_named(wanted VARCHAR2) RETURN REF body_t IS
  found REF body_t;
BEGIN
  SELECT REF(b) INTO found FROM bodies b WHERE b.name = wanted;
  RETURN found;
END;
/

INSERT INTO telescopes VALUES ('Long Tom', 60, band_list('red', 'green', 'blue'));
INSERT INTO telescopes VALUES ('Bucket', 120, band_list('infrared'));
INSERT INTO bodies VALUES (star_t('Sun', 'G2'));
INSERT INTO bodies VALUES (star_t('Vega', 'A0'));
INSERT INTO bodies VALUES (satellite_t('Saturn', body_named('Sun')));
INSERT INTO bodies VALUES (satellite_t('Titan', body_named('Saturn')));

INSERT INTO nights
SELECT 1, REF(t), exposure_tab(exposure_t(body_named('Vega'), 5), mosaic_t(body_named('Saturn'), 10, 4))
FROM telescopes t WHERE 'red' IN (SELECT COLUMN_VALUE FROM TABLE(t.bands));
INSERT INTO nights SELECT 2, REF(t), exposure_tab() FROM telescopes t WHERE t.name = 'Bucket';
INSERT INTO nights SELECT 3, REF(t), exposure_tab() FROM telescopes t WHERE t.name = 'Bucket';

-- One element is added without replacing the others.
INSERT INTO TABLE(SELECT n.exposures FROM nights n WHERE n.id = 2) VALUES (body_named('Titan'), 90);

-- A path follows references, and a call through one runs the target's own override.
SELECT n.id, n.telescope.name AS telescope, e.target.caption() AS target, e.dome_minutes() AS minutes
FROM nights n, TABLE(n.exposures) e
ORDER BY n.id, e.target.name;

SELECT n.id, n.telescope.bands AS bands, CARDINALITY(n.exposures) AS exposures, n.booked() AS booked
FROM nights n
ORDER BY n.id;

-- Nothing guards the references in the log, so they dangle when their target goes.
DELETE FROM bodies WHERE name = 'Vega';
DELETE FROM TABLE(SELECT n.exposures FROM nights n WHERE n.id = 1) e WHERE e.target IS DANGLING;

SELECT n.id, e.target.name AS target, TREAT(VALUE(e) AS mosaic_t).tiles AS tiles
FROM nights n, TABLE(n.exposures) (+) e
ORDER BY n.id;
