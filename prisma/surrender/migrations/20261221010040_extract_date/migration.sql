-- The day of the last extract that showed a version, or NULL if it came from none.
-- PL/pgSQL keeps its plan, and costs nothing in a quote that does not call it.
CREATE FUNCTION extract_date(of_policy text, of_version integer, of_month text) RETURNS date LANGUAGE plpgsql STABLE AS $$
BEGIN
  RETURN (SELECT greatest(effective_date, (SELECT as_at FROM confirmations WHERE policy_number = of_policy AND version = of_version))
          FROM policy_history
          WHERE (accounting_month, policy_number, version) = (of_month, of_policy, of_version) AND outline -> 'importId' IS NOT NULL);
END $$;
