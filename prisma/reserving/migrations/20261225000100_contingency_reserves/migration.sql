CREATE TABLE contingency_rules (
  basis text NOT NULL,
  version integer NOT NULL,
  published_at timestamptz NOT NULL,
  published_by text NOT NULL,
  content json NOT NULL,
  PRIMARY KEY (basis, version)
);

CREATE TABLE contingency_years (
  serial serial PRIMARY KEY,
  basis text NOT NULL,
  year_end text NOT NULL,
  booked json NOT NULL,
  UNIQUE (basis, year_end)
);
