ALTER TABLE valuation_results ADD COLUMN deficiency_reserve numeric, ADD COLUMN deferred_premium numeric;
ALTER TABLE valuations ADD COLUMN adequacy json;
