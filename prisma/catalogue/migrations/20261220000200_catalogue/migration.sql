-- The record in `pricing`, and a replica in every other service.

CREATE TABLE catalogue_items (
  position integer PRIMARY KEY,
  kind text NOT NULL,
  id text COLLATE "C" NOT NULL,
  version integer NOT NULL,
  published_at timestamptz NOT NULL,
  published_by text NOT NULL,
  content jsonb NOT NULL,
  UNIQUE (kind, id, version)
);
