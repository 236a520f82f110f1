CREATE TABLE jurisdictions (
  id text COLLATE "C" NOT NULL,
  version integer NOT NULL,
  published_at timestamptz NOT NULL,
  published_by text NOT NULL,
  content json NOT NULL,
  PRIMARY KEY (id, version)
);

CREATE TABLE licences (
  holder text NOT NULL,
  kind text NOT NULL,
  jurisdiction text COLLATE "C" NOT NULL,
  name text NOT NULL,
  number text NOT NULL,
  expires_on text COLLATE "C" NOT NULL,
  recorded_by text NOT NULL,
  PRIMARY KEY (holder, kind, jurisdiction)
);

CREATE TABLE sales (
  id text COLLATE "C" PRIMARY KEY,
  serial serial NOT NULL UNIQUE,
  policy_number text COLLATE "C" NOT NULL,
  seller text NOT NULL,
  jurisdiction text COLLATE "C" NOT NULL,
  jurisdiction_version integer NOT NULL,
  terms json NOT NULL,
  origin jsonb NOT NULL,
  status text NOT NULL,
  reason text,
  changed_by text,
  closes_at timestamptz NOT NULL,
  due_on text COLLATE "C",
  needs_review boolean NOT NULL DEFAULT true,
  buyer text,
  buyer_name text,
  awarded_on text COLLATE "C",
  paid_on text COLLATE "C",
  rescission_ends_on text COLLATE "C",
  FOREIGN KEY (jurisdiction, jurisdiction_version) REFERENCES jurisdictions
);
CREATE UNIQUE INDEX sales_under_way ON sales (policy_number) WHERE status IN ('bidding', 'deciding', 'awarded', 'transferred', 'paid');
CREATE INDEX sales_policy ON sales (policy_number);
CREATE INDEX sales_to_review ON sales (id) WHERE needs_review;
CREATE INDEX sales_due ON sales (due_on) WHERE due_on IS NOT NULL;
CREATE INDEX sales_bidding ON sales (closes_at) WHERE status = 'bidding';

CREATE TABLE bids (
  id uuid NOT NULL UNIQUE,
  sale_id text COLLATE "C" NOT NULL REFERENCES sales,
  bidder text NOT NULL,
  bidder_name text NOT NULL,
  seller_price numeric NOT NULL,
  structure json NOT NULL,
  placed_at timestamptz NOT NULL,
  PRIMARY KEY (sale_id, bidder)
);

CREATE TABLE contacts (
  sale_id text COLLATE "C" NOT NULL REFERENCES sales,
  date text COLLATE "C" NOT NULL,
  PRIMARY KEY (sale_id, date)
);
