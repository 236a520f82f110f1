-- Beside each stored English sentence, its code and variables, so that it can be worded in any language.

ALTER TABLE sales ADD COLUMN reason_coded jsonb;
