-- A policy is its terms, which rarely change and are stored once, and the few fields that move, which are stored by version.

CREATE TABLE policy_terms (
  policy_number text COLLATE "C" NOT NULL,
  -- The version that brought them.
  version integer NOT NULL,
  terms json NOT NULL,
  PRIMARY KEY (policy_number, version)
);

-- The key begins with the month, so a month's writes and reads touch no page of an earlier one. Rows are never changed.
CREATE TABLE policy_history (
  version integer NOT NULL,
  terms_version integer NOT NULL,
  effective_date date NOT NULL,
  paid_to_date date,
  grace_ends_on date,
  accounting_month text COLLATE "C" NOT NULL,
  policy_number text COLLATE "C" NOT NULL,
  status text NOT NULL,
  in_force boolean NOT NULL,
  currency text NOT NULL,
  balances json,
  -- From here on, a service has only what it keeps of a transaction.
  transaction_type text,
  -- "debit credit amount", with commas between.
  postings text,
  -- The request, and the links to other versions, quotes and imports.
  outline json,
  -- The rest of the transaction, and who recorded it when.
  details json,
  recorded_by text,
  recorded_at timestamptz,
  PRIMARY KEY (accounting_month, policy_number, version)
);

-- Each policy's latest version. No changing column is indexed, and a page has room for its rows' updates.
CREATE TABLE policy_heads (
  checksum bigint NOT NULL,
  version integer NOT NULL,
  terms_version integer NOT NULL,
  -- How many versions have come.
  received integer NOT NULL,
  effective_date date NOT NULL,
  first_date date NOT NULL,
  paid_to_date date,
  grace_ends_on date,
  policy_number text COLLATE "C" PRIMARY KEY,
  accounting_month text COLLATE "C" NOT NULL,
  first_month text COLLATE "C" NOT NULL,
  last_month text COLLATE "C" NOT NULL,
  status text NOT NULL,
  in_force boolean NOT NULL,
  mirrored boolean NOT NULL,
  -- Whether version 1 is its issue, and not an extract.
  issued_here boolean NOT NULL,
  currency text NOT NULL,
  sum_assured numeric NOT NULL,
  -- Of the terms' text. A version with the same digest is stored without reading anything.
  terms_digest text NOT NULL,
  balances json,
  -- The runs of versions that have not come, as [[first, last], …].
  gaps json
) WITH (fillfactor = 70);

-- The whole policy is put together as text, which keeps the order of its fields and parses nothing.

CREATE FUNCTION members_of(object json) RETURNS text LANGUAGE sql IMMUTABLE
RETURN left(substr(object::text, 2), -1);

CREATE FUNCTION state_text(status text, paid_to_date date, grace_ends_on date, balances json) RETURNS text LANGUAGE sql STABLE
RETURN concat('{"status":"', status, '"', ',"paidToDate":"' || paid_to_date::text || '"',
              ',"graceEndsOn":"' || grace_ends_on::text || '"', ',' || members_of(balances), '}');

-- The same fields between tabs, for reading in bulk.
CREATE FUNCTION state_line(policy_number text, version integer, terms_version integer, status text, paid_to_date date, grace_ends_on date, balances json)
RETURNS text LANGUAGE sql STABLE
RETURN concat_ws(E'\t', policy_number, version, terms_version, status,
                 coalesce(paid_to_date::text, ''), coalesce(grace_ends_on::text, ''), coalesce(balances::text, ''));

CREATE FUNCTION policy_json(terms json, state text) RETURNS json LANGUAGE sql IMMUTABLE
RETURN (left(state, -1) || ',' || substr(terms::text, 2))::json;

CREATE FUNCTION transaction_json(stored policy_history) RETURNS json LANGUAGE sql STABLE
RETURN concat(
  '{"type":', to_json(coalesce(stored.transaction_type, '')), ',' || members_of(stored.outline),
  ',"postings":[' || regexp_replace(stored.postings, '([^ ,]+) ([^ ,]+) ([^ ,]+)', '{"debit":"\1","credit":"\2","amount":"\3"}', 'g') || ']',
  ',' || members_of(stored.details), '}')::json;

CREATE VIEW current_policies AS
SELECT head.*,
       policy_json((SELECT terms FROM policy_terms WHERE policy_number = head.policy_number AND version = head.terms_version),
                   state_text(status, paid_to_date, grace_ends_on, balances)) AS policy
FROM policy_heads head;

-- Give it a month, or use `versions_of`: by number alone, a policy is looked for in the whole table.
CREATE VIEW whole_versions AS
SELECT policy_number, version, effective_date, accounting_month, terms_version, status, in_force, currency, paid_to_date, grace_ends_on,
       balances, transaction_type, postings, outline, recorded_at, recorded_by, transaction_json(stored) AS transaction,
       policy_json((SELECT terms FROM policy_terms WHERE policy_number = stored.policy_number AND version = stored.terms_version),
                   state_text(status, paid_to_date, grace_ends_on, balances)) AS policy
FROM policy_history stored;

-- A version in the form that events and the API give it.
CREATE FUNCTION version_json(whole whole_versions) RETURNS json LANGUAGE sql STABLE
RETURN concat(
  '{"policyNumber":', to_json(whole.policy_number), ',"version":', whole.version,
  ',"effectiveDate":"', whole.effective_date, '","accountingMonth":"', whole.accounting_month, '"',
  ',"recordedAt":"' || to_char(whole.recorded_at AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"') || '"',
  ',"recordedBy":' || to_json(whole.recorded_by)::text,
  ',"transaction":', whole.transaction, ',"policy":', whole.policy, '}')::json;

CREATE VIEW latest_versions AS
SELECT policy_number,
       (SELECT version_json(whole) FROM whole_versions whole
        WHERE (accounting_month, policy_number, version) = (head.accounting_month, head.policy_number, head.version)) AS latest
FROM policy_heads head;

CREATE FUNCTION month_number(month text) RETURNS integer LANGUAGE sql IMMUTABLE
RETURN 12 * substr(month, 1, 4)::int + substr(month, 6)::int - 1;

-- A policy's versions in these months, the latest first. It looks in one month after another, so a LIMIT ends it early.
CREATE FUNCTION versions_back(of_policy text, from_month text, to_month text) RETURNS SETOF whole_versions LANGUAGE sql STABLE ROWS 10
BEGIN ATOMIC
  SELECT found.*
  FROM (SELECT generate_series(month_number(from_month), month_number(to_month), -1) AS number) months,
       LATERAL (SELECT * FROM whole_versions
                WHERE accounting_month = ((number / 12)::text || '-' || lpad((number % 12 + 1)::text, 2, '0')) AND policy_number = of_policy
                ORDER BY version DESC) found;
END;

CREATE FUNCTION versions_of(of_policy text) RETURNS SETOF whole_versions LANGUAGE sql STABLE ROWS 10
BEGIN ATOMIC
  SELECT found.* FROM policy_heads head, versions_back(head.policy_number, last_month, first_month) found WHERE head.policy_number = of_policy;
END;

-- The months that have any version, found by skipping through the key.
CREATE FUNCTION recorded_months() RETURNS text[] LANGUAGE sql STABLE
RETURN ARRAY(
  WITH RECURSIVE months (month) AS (
    SELECT min(accounting_month) FROM policy_history
    UNION ALL SELECT (SELECT min(accounting_month) FROM policy_history WHERE accounting_month > month) FROM months WHERE month IS NOT NULL)
  SELECT month FROM months WHERE month IS NOT NULL);

-- A policy's share of the checksum in the control totals, signed.
CREATE FUNCTION checksum_of(of_policy text, of_version integer) RETURNS bigint LANGUAGE sql STABLE
RETURN ('x' || left(encode(sha256(convert_to(of_policy || ':' || of_version::text, 'UTF8')), 'hex'), 16))::bit(64)::bigint;

-- A function's text has the database's collation, in which no index here is sorted.
CREATE DOMAIN sorted_text AS text COLLATE "C";

-- The book of a close, one row a policy: its latest version in that month or before, or the one that a restatement names.
-- Restatement 0 is the first close. Only a policy that has changed since is looked for in its history.
CREATE FUNCTION closed_book(of_month text, of_restatement integer)
RETURNS TABLE (
  policy_number sorted_text, version integer, terms_version integer, in_force boolean, currency text, sum_assured numeric, checksum bigint,
  status text, paid_to_date date, grace_ends_on date, balances json, gaps json, terms json, policy json
) LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT book.*, own.terms, policy_json(own.terms, state_text(status, paid_to_date, grace_ends_on, balances))
  FROM (
    SELECT policy_number, version, terms_version, in_force, currency, sum_assured, checksum, status, paid_to_date, grace_ends_on, balances, gaps
    FROM policy_heads WHERE accounting_month <= of_month
    UNION ALL
    SELECT head.policy_number, closed.version, closed.terms_version, closed.in_force, closed.currency,
           CASE WHEN closed.terms_version = head.terms_version THEN head.sum_assured ELSE (
             SELECT (terms ->> 'sumAssured')::numeric FROM policy_terms WHERE policy_number = head.policy_number AND version = closed.terms_version) END,
           checksum_of(head.policy_number, closed.version), closed.status, closed.paid_to_date, closed.grace_ends_on, closed.balances, head.gaps
    FROM policy_heads head,
         LATERAL (SELECT CASE WHEN of_restatement > 0 THEN restated_version(of_month, of_restatement, head.policy_number) END AS version) named,
         LATERAL (SELECT version, terms_version, in_force, currency, status, paid_to_date, grace_ends_on, balances
                  FROM versions_back(head.policy_number, CASE WHEN named.version IS NULL THEN of_month ELSE head.last_month END, head.first_month) earlier
                  WHERE earlier.accounting_month <= of_month OR earlier.version <= named.version LIMIT 1) closed
    WHERE head.accounting_month > of_month AND (head.first_month <= of_month OR of_restatement > 0)) book,
  LATERAL (SELECT (SELECT terms FROM policy_terms WHERE policy_number = book.policy_number AND version = book.terms_version) AS terms) own;
END;
