-- A Prisma model needs a key.
ALTER TABLE discarded_rows ADD id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY;
