ALTER TABLE valuation_results ADD COLUMN dividend_reserve numeric, ADD COLUMN covers text;
