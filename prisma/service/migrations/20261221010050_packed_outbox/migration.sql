-- A large batch of events has a row for each lane that its keys fall in. They are in `packed`, and its key and value are NULL.
ALTER TABLE outbox
  ADD COLUMN events integer NOT NULL DEFAULT 1, ADD COLUMN lane integer, ADD COLUMN packed bytea,
  ALTER key DROP NOT NULL, ALTER value DROP NOT NULL;
ALTER TABLE outbox ALTER packed SET STORAGE EXTERNAL;
