-- The clinics again, with PostgreSQL's own types, a second schema, and partitioned and inherited tables.
CREATE TYPE grade AS ENUM ('junior', 'senior', 'retired');
CREATE DOMAIN percent AS integer CONSTRAINT percent_range CHECK (VALUE BETWEEN 0 AND 100);
CREATE SCHEMA billing;

CREATE TABLE country (code char(2) PRIMARY KEY, name text NOT NULL UNIQUE);

CREATE TABLE clinic (
    id serial PRIMARY KEY,
    head_id integer NOT NULL,
    country char(2) NOT NULL REFERENCES country,
    floor varchar(5) NOT NULL,
    logo bytea NOT NULL,
    place point NOT NULL
);

CREATE TABLE doctor (
    id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    clinic_id integer NOT NULL CONSTRAINT doctor_clinic REFERENCES clinic ON DELETE CASCADE,
    mentor_id integer REFERENCES doctor ON DELETE SET NULL,
    login varchar(20) NOT NULL,
    grade grade NOT NULL DEFAULT 'junior',
    active boolean NOT NULL DEFAULT true,
    hours percent,
    note text
);
CREATE UNIQUE INDEX doctor_login ON doctor (lower(login));

CREATE TABLE visit (
    id bigserial PRIMARY KEY,
    doctor_id integer NOT NULL REFERENCES doctor,
    ticket uuid NOT NULL UNIQUE DEFAULT gen_random_uuid(),
    booked date NOT NULL DEFAULT CURRENT_DATE,
    seen date,
    stamp timestamptz(3) NOT NULL DEFAULT now(),
    printed timestamp,
    starts time,
    lasts interval,
    weight real,
    fee numeric(6, 2) NOT NULL CHECK (fee >= 0),
    doubled numeric(7, 2) GENERATED ALWAYS AS (fee * 2) STORED,
    details jsonb,
    tags text[],
    rooms integer[] NOT NULL DEFAULT '{}',
    CONSTRAINT seen_after_booking CHECK (seen IS NULL OR seen >= booked)
);
CREATE INDEX visit_doctor ON visit (doctor_id, booked DESC);

CREATE TABLE billing.payment (
    visit_id bigint NOT NULL REFERENCES visit,
    way varchar(4) NOT NULL CHECK (way IN ('card', 'cash')),
    tip smallint NOT NULL CHECK (tip IN (0, 5, 20))
) PARTITION BY LIST (way);
CREATE TABLE billing.card PARTITION OF billing.payment FOR VALUES IN ('card');
CREATE TABLE billing.cash PARTITION OF billing.payment FOR VALUES IN ('cash');

CREATE TABLE room (seats integer);
CREATE TABLE old_room () INHERITS (room);
CREATE TABLE theatre (lamps integer) INHERITS (room);

CREATE TABLE complaint (id serial PRIMARY KEY, visit_id bigint NOT NULL REFERENCES visit, said text NOT NULL);
CREATE TABLE b (kept integer);
CREATE TABLE "a""; drop table b; --" ("x""y" integer NOT NULL, "it's; --" text);
CREATE VIEW busy AS SELECT doctor_id, count(*) FROM visit GROUP BY doctor_id;

INSERT INTO country VALUES ('NA', 'Namibia'), ('NO', 'Norway'), ('PE', 'Peru');
INSERT INTO clinic (head_id, country, floor, logo, place)
SELECT i, substr('NANOPE', i % 3 * 2 + 1, 2), CASE i % 2 WHEN 0 THEN '' ELSE 'first' END, '\xCAFE', point(i, i)
FROM generate_series(1, 10) i;
INSERT INTO doctor (clinic_id, mentor_id, login, grade, active, hours, note)
SELECT (i - 1) % 10 + 1, CASE WHEN i > 10 THEN (i - 1) % 10 + 1 END, 'doc' || i,
    CASE WHEN i > 10 THEN 'junior' ELSE 'senior' END::grade, i % 5 > 0, i * 13 % 101,
    CASE i % 4 WHEN 1 THEN '' WHEN 2 THEN 'NA' WHEN 3 THEN ' part time' END
FROM generate_series(1, 50) i;
ALTER TABLE clinic ADD CONSTRAINT clinic_head FOREIGN KEY (head_id) REFERENCES doctor;
INSERT INTO visit (doctor_id, ticket, booked, seen, stamp, printed, starts, lasts, weight, fee, details, tags, rooms)
SELECT i * i % 47 + 1, md5(i::text)::uuid, date '2024-01-01' + i * 37 % 300,
    CASE WHEN i % 7 > 0 THEN date '2024-01-01' + i * 37 % 300 + i % 9 END,
    timestamptz '2024-01-01 00:00+02' + (i + i * i) * interval '177.125 s', timestamp '2024-03-31 02:30' + i * i * interval '1.000001 s',
    time '08:00' + i % 40 * interval '15 min', justify_hours((i * 7 % 60 - 5) * interval '1 h 1 s'),
    i * 11 % 600 / 10.0 + 40, i * 731 % 9000 / 100.0,
    CASE i % 3 WHEN 0 THEN '{"paid": true, "room": 2}' WHEN 1 THEN 'null' END::jsonb,
    CASE i % 3 WHEN 0 THEN ARRAY['a "b"', 'c\d,e', NULL, 'NULL'] WHEN 1 THEN '{}' END,
    CASE i % 2 WHEN 0 THEN '{{1,2},{3,4}}' ELSE '{5}' END::integer[]
FROM generate_series(1, 400) i;
INSERT INTO billing.payment SELECT i, CASE i % 3 WHEN 0 THEN 'cash' ELSE 'card' END, (ARRAY[0, 5, 20, 0])[i % 4 + 1]
FROM generate_series(1, 300) i;
INSERT INTO room VALUES (1);
INSERT INTO old_room VALUES (2);
INSERT INTO theatre VALUES (3, 4);
INSERT INTO b VALUES (1);
INSERT INTO "a""; drop table b; --" SELECT i % 6, CASE i % 2 WHEN 0 THEN '''); drop table b; --' ELSE E'a\t\\\nz' END
FROM generate_series(1, 30) i;
