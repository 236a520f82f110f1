-- The market figures that each version read. `checked` is false until it is known that the catalogue still gives the same.
CREATE TABLE market_readings (
  policy_number text COLLATE "C" NOT NULL,
  version integer NOT NULL,
  kind text NOT NULL,
  series text COLLATE "C" NOT NULL,
  wanted_date text COLLATE "C" NOT NULL,
  seen_date text COLLATE "C" NOT NULL,
  seen_version integer NOT NULL,
  checked boolean NOT NULL DEFAULT false,
  PRIMARY KEY (policy_number, version, kind, series, wanted_date)
);
CREATE INDEX market_readings_day ON market_readings (kind, series, wanted_date);
CREATE INDEX market_readings_unchecked ON market_readings (policy_number) WHERE NOT checked;

CREATE INDEX ledger_entries_owed ON ledger_entries (policy_number)
  WHERE debit IN ('refunds-due', 'amounts-to-recover') OR credit IN ('refunds-due', 'amounts-to-recover');

-- Few entries are in that index, so a policy's balances are found without reading its history.
CREATE VIEW amounts_owed AS
SELECT policy_number, currency,
       sum(amount * ((credit = 'refunds-due')::int - (debit = 'refunds-due')::int)) AS refund,
       sum(amount * ((debit = 'amounts-to-recover')::int - (credit = 'amounts-to-recover')::int)) AS to_recover
FROM ledger_entries
WHERE debit IN ('refunds-due', 'amounts-to-recover') OR credit IN ('refunds-due', 'amounts-to-recover')
GROUP BY policy_number, currency;
