CREATE TABLE projection_assumptions (
  id text COLLATE "C" NOT NULL,
  version integer NOT NULL,
  published_at timestamptz NOT NULL,
  published_by text NOT NULL,
  content json NOT NULL,
  PRIMARY KEY (id, version)
);

CREATE TABLE projections (
  serial serial PRIMARY KEY,
  id uuid NOT NULL UNIQUE,
  valuation integer NOT NULL REFERENCES valuations,
  assumptions_id text COLLATE "C" NOT NULL,
  assumptions_version integer NOT NULL,
  curves json NOT NULL,
  group_by json NOT NULL,
  origin jsonb NOT NULL,
  requested_at timestamptz NOT NULL,
  status text NOT NULL,
  failure text,
  failure_coded jsonb,
  shards_total integer NOT NULL,
  shards_done integer NOT NULL DEFAULT 0,
  policies integer NOT NULL DEFAULT 0,
  totals json,
  finished_at timestamptz,
  FOREIGN KEY (assumptions_id, assumptions_version) REFERENCES projection_assumptions
);

CREATE TABLE projection_shards (
  run integer NOT NULL REFERENCES projections,
  shard integer NOT NULL,
  covers text NOT NULL,
  present_values bytea NOT NULL,
  PRIMARY KEY (run, shard)
);
ALTER TABLE projection_shards ALTER present_values SET STORAGE EXTERNAL;

CREATE TABLE projection_flows (
  run integer NOT NULL REFERENCES projections,
  group_name text COLLATE "C" NOT NULL,
  shard integer NOT NULL,
  covers integer NOT NULL,
  reserve_held numeric NOT NULL,
  flows bytea NOT NULL,
  PRIMARY KEY (run, group_name, shard)
);
ALTER TABLE projection_flows ALTER flows SET STORAGE EXTERNAL;
