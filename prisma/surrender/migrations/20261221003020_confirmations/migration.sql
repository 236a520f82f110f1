-- The latest extract that showed a version of a mirrored policy unchanged.
CREATE TABLE confirmations (
  policy_number text COLLATE "C" NOT NULL,
  version integer NOT NULL,
  as_at date NOT NULL,
  PRIMARY KEY (policy_number, version)
);
