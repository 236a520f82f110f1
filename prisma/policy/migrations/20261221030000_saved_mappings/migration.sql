CREATE TABLE saved_mappings (
  name text COLLATE "C" PRIMARY KEY,
  kind text NOT NULL,
  mapping json NOT NULL,
  signature text,
  file_name text NOT NULL,
  saved_at timestamptz NOT NULL,
  saved_by text NOT NULL
);

ALTER TABLE imports ADD COLUMN saved_mappings jsonb;
