CREATE TABLE stated_figures (
  serial serial PRIMARY KEY,
  event json NOT NULL
);
