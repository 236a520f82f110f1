CREATE TABLE policies (
  policy_number text COLLATE "C" PRIMARY KEY,
  version integer NOT NULL
);

CREATE SEQUENCE policy_numbers;

CREATE TABLE periods (
  month text COLLATE "C" PRIMARY KEY,
  origin jsonb NOT NULL,
  shut_at timestamptz,
  control_totals jsonb,
  catalogue_position integer
);

CREATE TABLE imports (
  id uuid PRIMARY KEY,
  file_name text NOT NULL,
  sha256 text NOT NULL,
  request jsonb NOT NULL,
  origin jsonb NOT NULL,
  requested_at timestamptz NOT NULL,
  status text NOT NULL,
  rows_read integer NOT NULL DEFAULT 0,
  rows_applied integer NOT NULL DEFAULT 0,
  reason text,
  summary json
);

CREATE TABLE import_chunks (
  import_id uuid NOT NULL REFERENCES imports,
  position integer NOT NULL,
  bytes bytea NOT NULL,
  PRIMARY KEY (import_id, position)
);

CREATE TABLE import_notes (
  import_id uuid NOT NULL,
  id bigint GENERATED ALWAYS AS IDENTITY,
  row integer NOT NULL,
  kind text NOT NULL,
  policy_number text,
  header text,
  message text NOT NULL,
  PRIMARY KEY (import_id, row, id)
);
