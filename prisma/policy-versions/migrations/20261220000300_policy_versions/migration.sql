-- The record in `policy`, and a replica in the services that follow it. Rows are never changed.

CREATE TABLE policy_versions (
  policy_number text COLLATE "C" NOT NULL,
  version integer NOT NULL,
  effective_date date NOT NULL,
  accounting_month text COLLATE "C" NOT NULL,
  recorded_at timestamptz,
  recorded_by text,
  transaction json NOT NULL,
  policy json NOT NULL,
  -- Derived, so that scans of the whole book need not open the JSON.
  in_force boolean NOT NULL,
  mirrored boolean NOT NULL,
  issue_date date NOT NULL,
  currency text NOT NULL,
  sum_assured numeric NOT NULL,
  checksum bigint NOT NULL,
  PRIMARY KEY (policy_number, version)
);

-- A row in the form that events and the API give it.
CREATE FUNCTION policy_version_json(stored policy_versions) RETURNS json LANGUAGE sql STABLE
RETURN json_strip_nulls(json_build_object(
  'policyNumber', stored.policy_number,
  'version', stored.version,
  'effectiveDate', stored.effective_date,
  'accountingMonth', stored.accounting_month,
  'recordedAt', to_char(stored.recorded_at AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"'),
  'recordedBy', stored.recorded_by,
  'transaction', stored.transaction,
  'policy', stored.policy
));
