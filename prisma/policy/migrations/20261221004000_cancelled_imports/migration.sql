ALTER TABLE imports ADD COLUMN cancelled_by text;
