-- A publisher keeps this row locked until it commits, so positions are given out in commit order.
CREATE TABLE partitions (
  topic text NOT NULL,
  partition integer NOT NULL,
  length bigint NOT NULL,
  -- What came before this position has been pruned.
  start bigint NOT NULL DEFAULT 0,
  PRIMARY KEY (topic, partition)
);

CREATE TABLE batches (
  topic text NOT NULL,
  partition integer NOT NULL,
  first_position bigint NOT NULL,
  published_at timestamptz NOT NULL DEFAULT now(),
  -- Gzipped JSON: [{ "key": ..., "value": ... }, ...]
  messages bytea NOT NULL,
  PRIMARY KEY (topic, partition, first_position)
);
ALTER TABLE batches ALTER messages SET STORAGE EXTERNAL;

-- A member of the group keeps this row locked while it handles messages of the partition.
CREATE TABLE offsets (
  consumer_group text NOT NULL,
  topic text NOT NULL,
  partition integer NOT NULL,
  next_position bigint NOT NULL DEFAULT 0,
  attempted_at timestamptz NOT NULL DEFAULT '-infinity',
  PRIMARY KEY (consumer_group, topic, partition)
);
