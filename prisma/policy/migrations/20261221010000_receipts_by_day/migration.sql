-- The key begins with the day, so a bank's file touches no page of an earlier month.
CREATE TABLE received_payments (
  paid_on date NOT NULL,
  policy_number text COLLATE "C" NOT NULL,
  amount numeric NOT NULL,
  reference text COLLATE "C" NOT NULL,
  PRIMARY KEY (paid_on, policy_number, amount, reference)
);
INSERT INTO received_payments (paid_on, policy_number, amount, reference)
SELECT (payment::json ->> 1)::date, payment::json ->> 0, (payment::json ->> 2)::numeric, reference FROM receipts ORDER BY 1, 2;
DROP TABLE receipts;
