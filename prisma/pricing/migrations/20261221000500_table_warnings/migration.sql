-- The code and variables of each warning of a published table, whose content has only their English.

CREATE TABLE table_warnings (
  position integer PRIMARY KEY,
  warnings jsonb NOT NULL
);
