-- Beside each stored English sentence, its code and variables, so that it can be worded in any language.

ALTER TABLE dead_letters ADD COLUMN reason_coded jsonb;
