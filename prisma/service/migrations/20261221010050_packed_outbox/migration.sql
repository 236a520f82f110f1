-- A large batch of events is one row, in `packed`. Its key and value are NULL.
ALTER TABLE outbox ADD COLUMN events integer NOT NULL DEFAULT 1, ADD COLUMN packed bytea, ALTER key DROP NOT NULL, ALTER value DROP NOT NULL;
ALTER TABLE outbox ALTER packed SET STORAGE EXTERNAL;
