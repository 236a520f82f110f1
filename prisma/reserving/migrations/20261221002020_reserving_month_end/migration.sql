-- It may arrive before the first close of its month, so it has no key into closed_periods.
CREATE TABLE restatements (
  month text COLLATE "C" NOT NULL,
  number integer NOT NULL,
  reason text NOT NULL,
  replaced integer NOT NULL,
  control_totals jsonb NOT NULL,
  catalogue_position integer NOT NULL,
  PRIMARY KEY (month, number)
);

ALTER TABLE closed_periods ADD COLUMN restatement integer NOT NULL DEFAULT 0;
ALTER TABLE closed_periods ADD COLUMN opening_restatement integer NOT NULL DEFAULT 0;

ALTER TABLE valuations ADD COLUMN restatement integer;
ALTER TABLE valuations ADD FOREIGN KEY (month, restatement) REFERENCES restatements;
ALTER TABLE valuations ADD COLUMN opening_restatement integer NOT NULL DEFAULT 0;
ALTER TABLE valuations ADD COLUMN opening_exceptions integer NOT NULL DEFAULT 0;
ALTER TABLE valuations ADD COLUMN stand_ins json;
ALTER TABLE valuation_shards ADD COLUMN stand_ins json;

CREATE TABLE opening_exceptions (
  valuation integer NOT NULL,
  policy_number text COLLATE "C" NOT NULL,
  policy_version integer NOT NULL,
  reason text NOT NULL,
  reason_coded jsonb NOT NULL,
  PRIMARY KEY (valuation, policy_number)
);
