CREATE TABLE quotes (
  id uuid PRIMARY KEY,
  value json NOT NULL,
  expires_at timestamptz NOT NULL,
  quoted_by text NOT NULL,
  accepted_by text,
  refusal jsonb
);
