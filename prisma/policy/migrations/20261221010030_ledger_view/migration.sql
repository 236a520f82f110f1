-- The ledger is the postings of the history, stored once.
DROP VIEW amounts_owed;
ALTER TABLE ledger_entries RENAME TO stored_entries;

CREATE VIEW ledger_entries AS
SELECT accounting_month, policy_number, version, line::int, effective_date, transaction_type AS transaction,
       split_part(posting, ' ', 1) AS debit, split_part(posting, ' ', 2) AS credit, currency, split_part(posting, ' ', 3)::numeric AS amount,
       postings LIKE '%refunds-due%' OR postings LIKE '%amounts-to-recover%' AS may_be_owed
FROM policy_history, unnest(string_to_array(postings, ',')) WITH ORDINALITY AS lines (posting, line)
WHERE postings <> '';

DO $$
DECLARE
  wrong_month text;
BEGIN
  IF EXISTS (SELECT FROM stored_entries) THEN
    RAISE NOTICE 'Comparing the ledger with the upgraded history' USING ERRCODE = 'HK001';
  END IF;
  SELECT min(accounting_month) INTO wrong_month FROM (
    SELECT accounting_month FROM (
      SELECT accounting_month, currency, debit, credit, amount, 1 AS side FROM stored_entries
      UNION ALL SELECT accounting_month, currency, debit, credit, amount, -1 FROM ledger_entries) entries
    GROUP BY accounting_month, currency, debit, credit HAVING sum(side) <> 0 OR sum(side * amount) <> 0) differences;
  IF wrong_month IS NOT NULL THEN
    RAISE 'The ledger is not what the history posted' USING ERRCODE = 'HK002', DETAIL = wrong_month;
  END IF;
END $$;
DROP TABLE stored_entries;

-- Few versions are in this index, so a policy's balances are found without reading its history.
CREATE INDEX policy_history_owed ON policy_history (policy_number) WHERE postings LIKE '%refunds-due%' OR postings LIKE '%amounts-to-recover%';

CREATE VIEW amounts_owed AS
SELECT policy_number, currency,
       sum(amount * ((credit = 'refunds-due')::int - (debit = 'refunds-due')::int)) AS refund,
       sum(amount * ((debit = 'amounts-to-recover')::int - (credit = 'amounts-to-recover')::int)) AS to_recover,
       bool_or(debit = 'written-off' AND credit = 'amounts-to-recover') AS has_write_off
FROM ledger_entries WHERE may_be_owed
GROUP BY policy_number, currency;

-- `policy_heads` has this now.
ALTER TABLE policies DROP COLUMN in_force;
