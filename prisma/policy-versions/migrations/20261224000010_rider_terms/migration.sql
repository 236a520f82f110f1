-- A close adds up its riders without reading the terms of the policies that have none.
CREATE INDEX policy_terms_with_riders ON policy_terms (policy_number, version) WHERE strpos(terms::text, '"riders":[') > 0;
