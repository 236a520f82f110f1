-- What extracts supplied, as against what was derived. Null for a policy issued here, or last imported by release 0.1.0.
ALTER TABLE policies ADD COLUMN supplied json;
