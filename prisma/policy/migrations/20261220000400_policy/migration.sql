CREATE TABLE policies (
  policy_number text COLLATE "C" PRIMARY KEY,
  version integer NOT NULL,
  in_force boolean NOT NULL,
  as_of date NOT NULL,
  next_due_date date,
  blocked_reason text,
  blocked_at_position integer
);
CREATE INDEX policies_due ON policies (next_due_date) WHERE next_due_date IS NOT NULL;

CREATE TABLE search_keys (
  key text COLLATE "C" NOT NULL,
  policy_number text COLLATE "C" NOT NULL,
  PRIMARY KEY (key, policy_number)
);

CREATE TABLE ledger_entries (
  accounting_month text COLLATE "C" NOT NULL,
  policy_number text COLLATE "C" NOT NULL,
  version integer NOT NULL,
  line integer NOT NULL,
  effective_date date NOT NULL,
  transaction text NOT NULL,
  debit text NOT NULL,
  credit text NOT NULL,
  currency text NOT NULL,
  amount numeric NOT NULL CHECK (amount > 0),
  PRIMARY KEY (accounting_month, policy_number, version, line)
);

CREATE TABLE receipts (
  payment text COLLATE "C" NOT NULL,
  reference text COLLATE "C" NOT NULL,
  PRIMARY KEY (payment, reference)
);

CREATE TABLE handled_requests (id text PRIMARY KEY, refusal json);

CREATE TABLE pending_changes (
  id serial PRIMARY KEY,
  policy_number text COLLATE "C" NOT NULL,
  effective_date text COLLATE "C" NOT NULL,
  request jsonb NOT NULL,
  origin jsonb NOT NULL,
  status text NOT NULL,
  reason text
);
CREATE INDEX pending_changes_due ON pending_changes (status, effective_date, id);
CREATE INDEX pending_changes_policy ON pending_changes (policy_number);

CREATE SEQUENCE policy_numbers;

CREATE TABLE periods (
  month text COLLATE "C" PRIMARY KEY,
  origin jsonb NOT NULL,
  waiting_for text,
  shut_at timestamptz,
  control_totals jsonb,
  catalogue_position integer
);

CREATE TABLE imports (
  id uuid PRIMARY KEY,
  serial serial NOT NULL UNIQUE,
  kind text NOT NULL,
  file_name text,
  sha256 text,
  request jsonb NOT NULL,
  origin jsonb NOT NULL,
  requested_at timestamptz NOT NULL,
  status text NOT NULL,
  rows_read integer NOT NULL DEFAULT 0,
  rows_applied integer NOT NULL DEFAULT 0,
  reason text,
  preview json,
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
