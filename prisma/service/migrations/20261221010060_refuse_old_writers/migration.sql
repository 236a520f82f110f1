-- A process of release 0.1.0 that still runs may change nothing: it would relay events to readers that skip them,
-- end republications that it does not know, and set new events aside. It takes this error for an outage, and waits.
-- Its connections have the name that today's have, but lack the setting `hoken.layout`.
CREATE FUNCTION refuse_old_writer() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE 'This database has been upgraded. Stop this process, and start the new release.' USING ERRCODE = 'cannot_connect_now';
END $$;

DO $$
DECLARE
  known name;
BEGIN
  -- The old release knows nothing of the tables that are left out, which are the busiest.
  FOR known IN SELECT tablename FROM pg_tables WHERE schemaname = current_schema()
               AND tablename NOT IN ('_prisma_migrations', 'policy_terms', 'policy_history', 'policy_heads', 'received_payments') LOOP
    EXECUTE format($trigger$
      CREATE TRIGGER refuse_old_writer BEFORE INSERT OR UPDATE OR DELETE ON %I FOR EACH STATEMENT
      WHEN (current_setting('hoken.layout', true) IS NULL AND current_setting('application_name') = %L)
      EXECUTE FUNCTION refuse_old_writer()$trigger$, known, 'hoken-' || current_schema());
  END LOOP;
END $$;
