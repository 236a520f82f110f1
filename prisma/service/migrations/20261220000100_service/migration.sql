-- What every service has: replayable responses, an outbox and dead letters.

CREATE TABLE idempotency_keys (
  actor text NOT NULL,
  key text NOT NULL,
  fingerprint text NOT NULL,
  response text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now(),
  PRIMARY KEY (actor, key)
);
CREATE INDEX idempotency_keys_age ON idempotency_keys (created_at);

CREATE TABLE outbox (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  topic text NOT NULL,
  key text NOT NULL,
  value text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now()
);

CREATE TABLE republications (
  id uuid PRIMARY KEY,
  origin jsonb NOT NULL,
  policies text[],
  -- Which of the service's histories is being sent, and how far.
  history integer NOT NULL DEFAULT 0,
  cursor text,
  sent integer NOT NULL DEFAULT 0,
  finished boolean NOT NULL DEFAULT false,
  requested_at timestamptz NOT NULL DEFAULT now()
);

-- What was dropped from a replica, in case it was the only copy.
CREATE TABLE discarded_rows (
  source text NOT NULL,
  content json NOT NULL,
  discarded_at timestamptz NOT NULL DEFAULT now()
);

CREATE TABLE dead_letters (
  id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  topic text NOT NULL,
  key text,
  value bytea NOT NULL,
  digest bytea NOT NULL,
  reason text NOT NULL,
  received_at timestamptz NOT NULL DEFAULT now(),
  UNIQUE (topic, digest)
);
-- A hash index, because a bad message's key may be too long for a B-tree.
CREATE INDEX dead_letters_key ON dead_letters USING hash (key);
