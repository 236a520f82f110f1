ALTER TABLE periods ADD COLUMN approved_restatement integer;

CREATE TABLE restatements (
  month text COLLATE "C" NOT NULL REFERENCES periods,
  number integer NOT NULL,
  reason text NOT NULL,
  restated_by text NOT NULL,
  restated_at timestamptz NOT NULL,
  replaced integer NOT NULL,
  control_totals jsonb NOT NULL,
  catalogue_position integer NOT NULL,
  PRIMARY KEY (month, number)
);
