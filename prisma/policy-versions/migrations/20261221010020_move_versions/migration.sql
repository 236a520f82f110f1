-- Moves every version of release 0.1.0 into the new tables. Each service keeps what it would keep of a new one.

-- So that a batch is sorted in memory, and planned with its constants worked out.
SET LOCAL work_mem = '32MB';
SET LOCAL plan_cache_mode = force_custom_plan;

DO $$
DECLARE
  is_record CONSTANT boolean := current_schema() = 'policy';
  keeps_outlines CONSTANT boolean := current_schema() <> 'reserving';
  keeps_history CONSTANT boolean := current_schema() <> 'settlement';
  balance_names CONSTANT text[] := '{suspense,loan,deposit,units,guarantee,freeWithdrawn,annuity,sale,lapse,billed,endedOn}';
  detail_names CONSTANT text[] := '{amounts,changed,cleared,market}';
  total CONSTANT bigint := (SELECT count(*) FROM policy_versions);
  done bigint := 0;
  moved bigint;
  after_policy text COLLATE "C" := '';
  last_policy text COLLATE "C";
  told_at timestamptz := '-infinity';
BEGIN
  CREATE TEMPORARY TABLE listed (policy_number text COLLATE "C" PRIMARY KEY, listed_version integer);
  IF NOT keeps_history THEN
    INSERT INTO listed SELECT policy_number, min((terms ->> 'listedVersion')::int) FROM sales GROUP BY policy_number;
  END IF;

  WHILE done < total LOOP
    IF clock_timestamp() > told_at + interval '2 s' THEN
      RAISE NOTICE 'Upgrading policy versions: % of %', done, total USING ERRCODE = 'HK001';
      told_at := clock_timestamp();
    END IF;
    SELECT max(policy_number) INTO last_policy
    FROM (SELECT policy_number FROM policy_versions WHERE policy_number > after_policy ORDER BY policy_number LIMIT 5000) batch;

    WITH batch AS MATERIALIZED (
      SELECT policy_versions.*, max(version) OVER (PARTITION BY policy_number) AS latest,
             coalesce(lag(version) OVER (PARTITION BY policy_number ORDER BY version), 0) AS version_before
      FROM policy_versions WHERE policy_number > after_policy AND policy_number <= last_policy
    ), split AS (
      SELECT batch.*, fields.*, keeps_history OR version >= listed_version AS is_kept,
             terms IS DISTINCT FROM lag(terms) OVER (PARTITION BY policy_number ORDER BY version) AS has_new_terms
      FROM batch LEFT JOIN listed USING (policy_number), LATERAL (
        SELECT '{' || string_agg('"' || key || '":' || value::text, ',')
                 FILTER (WHERE key <> ALL ('{status,paidToDate,graceEndsOn}'::text[] || balance_names)) || '}' AS terms,
               '{' || string_agg('"' || key || '":' || value::text, ',') FILTER (WHERE key = ANY (balance_names)) || '}' AS balances,
               btrim(min(value::text) FILTER (WHERE key = 'status'), '"') AS status,
               btrim(min(value::text) FILTER (WHERE key = 'paidToDate'), '"')::date AS paid_to_date,
               btrim(min(value::text) FILTER (WHERE key = 'graceEndsOn'), '"')::date AS grace_ends_on
        FROM json_each(policy)) fields
      WHERE keeps_history OR version = latest OR version >= listed_version
    ), versions AS MATERIALIZED (
      SELECT *, max(version) FILTER (WHERE has_new_terms) OVER (PARTITION BY policy_number ORDER BY version) AS terms_version FROM split
    ), new_terms AS (
      INSERT INTO policy_terms (policy_number, version, terms) SELECT policy_number, version, terms::json FROM versions WHERE has_new_terms
    ), new_history AS (
      INSERT INTO policy_history (
        version, terms_version, effective_date, paid_to_date, grace_ends_on, accounting_month, policy_number, status, in_force, currency,
        balances, transaction_type, postings, outline, details, recorded_by, recorded_at)
      SELECT version, terms_version, effective_date, paid_to_date, grace_ends_on, accounting_month, policy_number, status, in_force, currency,
             balances::json, CASE WHEN keeps_outlines THEN type::json #>> '{}' END,
             CASE WHEN keeps_outlines AND postings IS NOT NULL THEN (
               SELECT coalesce(string_agg(concat_ws(' ', debit, credit, amount), ','), '')
               FROM json_to_recordset(postings::json) AS posting (debit text, credit text, amount text)) END,
             CASE WHEN keeps_outlines THEN outline::json END, CASE WHEN is_record THEN details::json END,
             CASE WHEN is_record THEN recorded_by END, CASE WHEN is_record THEN recorded_at END
      FROM versions, LATERAL (
        SELECT min(value::text) FILTER (WHERE key = 'type') AS type, min(value::text) FILTER (WHERE key = 'postings') AS postings,
               '{' || string_agg('"' || key || '":' || value::text, ',')
                 FILTER (WHERE key <> ALL ('{type,postings}'::text[] || detail_names)) || '}' AS outline,
               '{' || string_agg('"' || key || '":' || value::text, ',') FILTER (WHERE key = ANY (detail_names)) || '}' AS details
        FROM json_each(transaction) WHERE keeps_outlines) fields
      WHERE is_kept
    ), new_heads AS (
      INSERT INTO policy_heads (
        checksum, version, terms_version, received, effective_date, first_date, paid_to_date, grace_ends_on, policy_number, accounting_month,
        first_month, last_month, status, in_force, mirrored, issued_here, currency, sum_assured, terms_digest, balances, gaps)
      SELECT checksum, version, terms_version, received, effective_date, first_date, paid_to_date, grace_ends_on, policy_number, accounting_month,
             first_month, last_month, status, in_force, mirrored, issued_here, currency, sum_assured,
             left(encode(sha256(convert_to(terms, 'UTF8')), 'base64'), 16), balances::json, gaps
      FROM versions JOIN (
        SELECT policy_number, max(version) AS version, count(*) AS received, min(effective_date) AS first_date,
               min(accounting_month) AS first_month, max(accounting_month) AS last_month,
               bool_or(CASE version WHEN 1 THEN transaction ->> 'type' = 'issued' ELSE false END) AS issued_here,
               json_agg(ARRAY[version_before + 1, version - 1] ORDER BY version) FILTER (WHERE version > version_before + 1) AS gaps
        FROM batch GROUP BY policy_number) whole USING (policy_number, version)
      ORDER BY policy_number
    )
    SELECT count(*) INTO moved FROM batch;

    done := done + moved;
    after_policy := last_policy;
  END LOOP;
  IF total > 0 THEN
    RAISE NOTICE 'Upgrading policy versions: % of %', done, total USING ERRCODE = 'HK001';
    ANALYZE policy_terms, policy_history, policy_heads;
  END IF;
  DROP TABLE listed;
END $$;

DROP FUNCTION in_close, policy_version_json;
DROP TABLE policy_versions;

-- A process of release 0.1.0 that still runs takes this error for an outage. So it answers 503, and neither takes
-- an event nor fails a job. Being IMMUTABLE, the function is called as soon as a statement is planned.
CREATE FUNCTION refuse_old_release() RETURNS boolean LANGUAGE plpgsql IMMUTABLE AS $$
BEGIN
  RAISE 'This database has been upgraded. Stop this process, and start the new release.' USING ERRCODE = 'cannot_connect_now';
END $$;

CREATE VIEW policy_versions AS
SELECT policy_number, version, effective_date, accounting_month, recorded_at, recorded_by, details AS transaction, balances AS policy,
       in_force, in_force AS mirrored, effective_date AS issue_date, currency, 0.0 AS sum_assured, 0::bigint AS checksum
FROM policy_history WHERE refuse_old_release();

CREATE FUNCTION policy_version_json(stored policy_versions) RETURNS json LANGUAGE sql STABLE RETURN NULL::json;

CREATE FUNCTION refuse_old_write() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM refuse_old_release();
END $$;
CREATE TRIGGER refuse INSTEAD OF INSERT ON policy_versions FOR EACH ROW EXECUTE FUNCTION refuse_old_write();
