CREATE TABLE old_figures (
  policy_number text COLLATE "C" NOT NULL,
  as_at date NOT NULL,
  revision integer NOT NULL,
  figures json NOT NULL,
  PRIMARY KEY (policy_number, as_at)
);

CREATE TABLE reconciliations (
  serial serial PRIMARY KEY,
  id uuid NOT NULL UNIQUE,
  valuation_id uuid NOT NULL,
  terms json NOT NULL,
  requested_at timestamptz NOT NULL,
  requested_by text NOT NULL,
  status text NOT NULL,
  last_policy text NOT NULL DEFAULT '',
  agreed integer NOT NULL DEFAULT 0,
  differing integer NOT NULL DEFAULT 0,
  not_compared integer NOT NULL DEFAULT 0
);

CREATE TABLE reconciled_groups (
  reconciliation integer NOT NULL,
  currency text COLLATE "C" NOT NULL,
  product text COLLATE "C" NOT NULL,
  figure text NOT NULL,
  policy_year integer NOT NULL,
  cause text NOT NULL,
  compared integer NOT NULL,
  old numeric NOT NULL,
  hoken numeric NOT NULL,
  gross_difference numeric NOT NULL,
  PRIMARY KEY (reconciliation, currency, product, figure, policy_year, cause)
);

CREATE TABLE reconciled_lines (
  reconciliation integer NOT NULL,
  is_difference boolean NOT NULL,
  policy_number text COLLATE "C" NOT NULL,
  lines json NOT NULL,
  PRIMARY KEY (reconciliation, is_difference, policy_number)
);

CREATE TABLE reconciled_omissions (
  reconciliation integer NOT NULL,
  reason text NOT NULL,
  count integer NOT NULL,
  PRIMARY KEY (reconciliation, reason)
);
