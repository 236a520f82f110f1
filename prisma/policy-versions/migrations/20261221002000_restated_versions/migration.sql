-- The versions that a restatement puts in place of those of the month's first close.
CREATE TABLE restated_versions (
  month text COLLATE "C" NOT NULL,
  restatement integer NOT NULL,
  policy_number text COLLATE "C" NOT NULL,
  version integer NOT NULL,
  PRIMARY KEY (month, restatement, policy_number)
);

-- A look-up and not a join, so that its speed does not rest on statistics that a new restatement lacks.
CREATE FUNCTION restated_version(of_month text, of_restatement integer, of_policy text) RETURNS integer LANGUAGE sql STABLE
RETURN (SELECT version FROM restated_versions WHERE month = of_month AND restatement = of_restatement AND policy_number = of_policy);

-- Whether a close takes in a version. Restatement 0 is the first close, for which Postgres reduces this to the first comparison.
CREATE FUNCTION in_close(stored policy_versions, of_month text, of_restatement integer) RETURNS boolean LANGUAGE sql STABLE
RETURN stored.accounting_month <= of_month
  OR (of_restatement > 0 AND stored.version <= coalesce(restated_version(of_month, of_restatement, stored.policy_number), 0));
