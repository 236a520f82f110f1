-- Beside each stored English sentence, its code and variables, so that it can be worded in any language.

ALTER TABLE policies ADD COLUMN blocked_reason_coded jsonb;
ALTER TABLE pending_changes ADD COLUMN reason_coded jsonb;
ALTER TABLE periods ADD COLUMN waiting_for_coded jsonb;
ALTER TABLE imports ADD COLUMN reason_coded jsonb;
ALTER TABLE import_notes ADD COLUMN message_coded jsonb;
