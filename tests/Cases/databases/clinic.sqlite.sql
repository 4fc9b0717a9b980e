-- A made-up chain of clinics, with what is hard to copy. The rows are worked out from their numbers.
CREATE TABLE country (code CHAR(2) PRIMARY KEY, name TEXT NOT NULL COLLATE NOCASE UNIQUE);

CREATE TABLE clinic (
    id INTEGER PRIMARY KEY,
    head_id INTEGER NOT NULL CONSTRAINT clinic_head REFERENCES doctor (id) DEFERRABLE INITIALLY DEFERRED,
    country CHAR(2) NOT NULL REFERENCES country,
    floor VARCHAR(5) NOT NULL,
    logo BLOB NOT NULL
);

CREATE TABLE doctor (
    id INTEGER PRIMARY KEY,
    clinic_id INTEGER NOT NULL,
    mentor_id INTEGER REFERENCES doctor (id) ON DELETE SET NULL,
    login VARCHAR(20) NOT NULL,
    grade TEXT NOT NULL DEFAULT 'junior' CHECK (grade IN ('junior', 'senior')),
    active BOOLEAN NOT NULL DEFAULT 1,
    note TEXT, -- NULL, empty and NA are three things.
    CONSTRAINT doctor_clinic FOREIGN KEY (clinic_id) REFERENCES clinic (id) ON DELETE CASCADE
);
CREATE UNIQUE INDEX doctor_login ON doctor (login COLLATE NOCASE);

CREATE TABLE visit (
    id INTEGER PRIMARY KEY,
    doctor_id INTEGER NOT NULL REFERENCES doctor (id),
    booked DATE NOT NULL DEFAULT CURRENT_DATE,
    seen DATE,
    stamp TEXT NOT NULL,
    fee DECIMAL(6,2) NOT NULL CHECK (fee >= 0),
    doubled DECIMAL(7,2) GENERATED ALWAYS AS (fee * 2) STORED,
    tags JSON,
    CONSTRAINT seen_after_booking CHECK (seen IS NULL OR seen >= booked)
);
CREATE INDEX visit_doctor ON visit (doctor_id, booked DESC);

CREATE TABLE complaint (id INTEGER PRIMARY KEY, visit_id INTEGER NOT NULL REFERENCES visit (id), said TEXT NOT NULL);
CREATE TABLE b (kept INTEGER);
CREATE TABLE "a""; drop table b; --" ("x""y" INTEGER NOT NULL, "it's; --" TEXT);
CREATE VIEW busy AS SELECT doctor_id, count(*) FROM visit GROUP BY doctor_id;

CREATE TEMP VIEW numbers AS WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 400) SELECT i FROM n;
BEGIN;
INSERT INTO country VALUES ('NA', 'Namibia'), ('NO', 'Norway'), ('PE', 'Peru');
INSERT INTO clinic SELECT i, i, substr('NANOPE', i % 3 * 2 + 1, 2), CASE i % 2 WHEN 0 THEN '' ELSE 'first' END, x'CAFE'
FROM numbers WHERE i <= 10;
INSERT INTO doctor SELECT i, (i - 1) % 10 + 1, CASE WHEN i > 10 THEN (i - 1) % 10 + 1 END, 'doc' || i,
    CASE WHEN i > 10 THEN 'junior' ELSE 'senior' END, i % 5 > 0,
    CASE i % 4 WHEN 1 THEN '' WHEN 2 THEN 'NA' WHEN 3 THEN ' part time' END
FROM numbers WHERE i <= 50;
INSERT INTO visit (id, doctor_id, booked, seen, stamp, fee, tags) SELECT i, i * i % 47 + 1,
    date('2024-01-01', (i * 37 % 300) || ' days'), CASE WHEN i % 7 > 0 THEN date('2024-01-01', (i * 37 % 300 + i % 9) || ' days') END,
    datetime('2024-01-01', (i * 77777 + i * i) || ' seconds'), i * 731 % 9000 / 100.0,
    CASE i % 3 WHEN 0 THEN '["new","paid"]' WHEN 1 THEN '{"room":2}' END
FROM numbers;
INSERT INTO b VALUES (1);
INSERT INTO "a""; drop table b; --" SELECT i % 6, CASE i % 2 WHEN 0 THEN '''); drop table b; --' ELSE 'a' || char(9, 92, 10) || 'z' END
FROM numbers WHERE i <= 30;
COMMIT;
