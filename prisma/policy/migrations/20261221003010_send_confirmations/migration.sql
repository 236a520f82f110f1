-- Release 0.1.0 told no replica that an extract had left a policy unchanged. The republisher's history 3 sends that.
DO $$ BEGIN
  IF EXISTS (SELECT FROM policies) THEN
    INSERT INTO republications (id, origin, history)
    SELECT gen_random_uuid(), jsonb_build_object('actor', 'upgrade', 'correlationId', gen_random_uuid()), 3
    WHERE EXISTS (SELECT FROM policies JOIN policy_versions USING (policy_number, version) WHERE mirrored AND as_of > effective_date);
  END IF;
END $$;
