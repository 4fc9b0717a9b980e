-- The clinics again, with MariaDB's own types.
CREATE TABLE clinic (id int unsigned AUTO_INCREMENT PRIMARY KEY, head_id bigint unsigned NOT NULL, opened year);
CREATE TABLE doctor (
    id bigint unsigned AUTO_INCREMENT PRIMARY KEY,
    clinic_id int unsigned NOT NULL,
    login varchar(20) COLLATE latin1_swedish_ci NOT NULL UNIQUE,
    grade enum('junior', 'it''s') NOT NULL DEFAULT 'junior',
    days set('mon', 'tue'),
    active tinyint(1) NOT NULL DEFAULT 1,
    stars tinyint(1),
    flags bit(5),
    CONSTRAINT doctor_clinic FOREIGN KEY (clinic_id) REFERENCES clinic (id) ON DELETE CASCADE
);
CREATE TABLE visit (
    id int AUTO_INCREMENT PRIMARY KEY,
    doctor_id bigint unsigned NOT NULL REFERENCES doctor (id),
    ticket char(36),
    booked date NOT NULL DEFAULT '2024-01-01',
    stamp timestamp(3) NULL,
    starts time,
    lasts time(1),
    fee decimal(6, 2) NOT NULL,
    doubled decimal(7, 2) AS (fee * 2) STORED,
    details json,
    CONSTRAINT fee_not_negative CHECK (fee >= 0)
);
CREATE TABLE b (kept int);
CREATE TABLE `a"; drop table b; --` (`x``y` int NOT NULL, `it's; @a ?` text);
CREATE TABLE `c``; drop table b; --` (x int);

INSERT INTO clinic SELECT seq, seq, 1990 + seq FROM seq_1_to_10;
INSERT INTO doctor SELECT seq, seq % 10 + 1, concat('doc', seq), seq % 2 + 1, seq % 4, seq % 5 > 0, seq % 4, seq % 32
FROM seq_1_to_50;
ALTER TABLE clinic ADD CONSTRAINT clinic_head FOREIGN KEY (head_id) REFERENCES doctor (id);
INSERT INTO visit (doctor_id, ticket, booked, stamp, starts, lasts, fee, details)
SELECT seq * seq % 47 + 1, insert(md5(seq), 9, 0, 'room'),
    IF(seq % 50 = 0, '0000-00-00', DATE '2024-01-01' + INTERVAL seq * 37 % 300 DAY),
    TIMESTAMP '2024-01-01 00:00:00' + INTERVAL seq * seq * 177125000 MICROSECOND, sec_to_time(28800 + seq % 40 * 900),
    sec_to_time(seq * 700.5 - 9000), seq * 731 % 9000 / 100, elt(seq % 3, '{"paid":true}', 'null')
FROM seq_1_to_400;
INSERT INTO b VALUES (1);
INSERT INTO `a"; drop table b; --` SELECT seq % 6, elt(seq % 5, '''); drop table b; --', 'a\t\\N\nz),(', 'NULL', 'ü😀')
FROM seq_1_to_30;
INSERT INTO `c``; drop table b; --` SELECT seq % 3 FROM seq_1_to_30;
