CREATE TABLE valuation_bases (
  id text COLLATE "C" NOT NULL,
  version integer NOT NULL,
  published_at timestamptz NOT NULL,
  published_by text NOT NULL,
  content jsonb NOT NULL,
  PRIMARY KEY (id, version)
);

CREATE TABLE closed_periods (
  month text COLLATE "C" PRIMARY KEY,
  control_totals jsonb NOT NULL,
  catalogue_position integer NOT NULL
);

CREATE TABLE valuations (
  serial serial PRIMARY KEY,
  id uuid NOT NULL UNIQUE,
  month text COLLATE "C" NOT NULL REFERENCES closed_periods,
  basis_id text COLLATE "C",
  basis_version integer,
  origin jsonb NOT NULL,
  requested_at timestamptz NOT NULL,
  status text NOT NULL,
  waiting_for text,
  failure text,
  catalogue_position integer,
  shards_total integer NOT NULL DEFAULT 0,
  shards_done integer NOT NULL DEFAULT 0,
  valued integer NOT NULL DEFAULT 0,
  exceptions integer NOT NULL DEFAULT 0,
  totals json,
  analysis json,
  finished_at timestamptz,
  previous integer REFERENCES valuations,
  what_if jsonb,
  base integer REFERENCES valuations,
  approved_by text,
  approved_at timestamptz,
  journal json,
  FOREIGN KEY (basis_id, basis_version) REFERENCES valuation_bases
);

CREATE UNIQUE INDEX valuations_approved ON valuations (basis_id, month) WHERE status = 'approved';

CREATE TABLE valuation_shards (
  valuation integer NOT NULL REFERENCES valuations,
  shard integer NOT NULL,
  first_policy text COLLATE "C" NOT NULL,
  last_policy text COLLATE "C" NOT NULL,
  checksum text,
  totals json,
  tally json,
  PRIMARY KEY (valuation, shard)
);

-- A policy in force has either its amounts or an exception.
CREATE TABLE valuation_results (
  valuation integer NOT NULL,
  policy_number text COLLATE "C" NOT NULL,
  policy_version integer NOT NULL,
  product text NOT NULL,
  product_version integer NOT NULL,
  currency text NOT NULL,
  sum_assured numeric NOT NULL,
  premium numeric NOT NULL,
  basis_reserve numeric,
  cash_value numeric,
  premium_reserve numeric,
  unearned_premium numeric,
  contingency_reserve numeric,
  separate_account numeric,
  death_guarantee_reserve numeric,
  living_guarantee_reserve numeric,
  exception text,
  PRIMARY KEY (valuation, policy_number)
);
CREATE INDEX valuation_exceptions ON valuation_results (valuation, policy_number) WHERE exception IS NOT NULL;

CREATE TABLE scenario_classes (
  set_id text COLLATE "C" NOT NULL,
  name text COLLATE "C" NOT NULL,
  scenarios integer NOT NULL,
  months integer NOT NULL,
  file text NOT NULL,
  sha256 text NOT NULL,
  PRIMARY KEY (set_id, name)
);

-- Paths of little-endian doubles, one after another, from scenario number `first`.
CREATE TABLE scenario_blocks (
  set_id text COLLATE "C" NOT NULL,
  name text COLLATE "C" NOT NULL,
  first integer NOT NULL,
  paths bytea NOT NULL,
  PRIMARY KEY (set_id, name, first)
);
ALTER TABLE scenario_blocks ALTER paths SET STORAGE EXTERNAL;

CREATE TABLE capital_runs (
  serial serial PRIMARY KEY,
  id uuid NOT NULL UNIQUE,
  valuation integer NOT NULL REFERENCES valuations,
  terms json NOT NULL,
  origin jsonb NOT NULL,
  requested_at timestamptz NOT NULL,
  status text NOT NULL,
  failure text,
  shards_total integer NOT NULL DEFAULT 0,
  shards_done integer NOT NULL DEFAULT 0,
  figures json,
  scenario_results json,
  finished_at timestamptz
);

CREATE TABLE capital_shards (
  run integer NOT NULL REFERENCES capital_runs,
  shard integer NOT NULL,
  first_policy text COLLATE "C" NOT NULL,
  last_policy text COLLATE "C" NOT NULL,
  totals json,
  vectors bytea[] NOT NULL DEFAULT '{}',
  PRIMARY KEY (run, shard)
);
