-- Beside each stored English sentence, its code and variables, so that it can be worded in any language.

ALTER TABLE valuations ADD COLUMN waiting_for_coded jsonb;
ALTER TABLE valuations ADD COLUMN failure_coded jsonb;
ALTER TABLE valuation_results ADD COLUMN exception_coded jsonb;
ALTER TABLE capital_runs ADD COLUMN failure_coded jsonb;
