/** One rate for each age from `startAge`, with no gaps. */
export interface RatesByAge {
  startAge: number;
  rates: number[];
}

/** `rates[issueAge - startAge][policyYear - 1]`; null where the table has no rate. */
export interface SelectRates {
  startAge: number;
  rates: (number | null)[][];
}

/** Annual death rates by attained age, after a select period where there is one. */
export interface MortalityTable extends RatesByAge {
  name?: string;
  select?: SelectRates;
  /** A full table, whose last age takes q = 1 whatever rate it shows. */
  closed?: boolean;
}

/** `byYear[age - startAge]` has a figure for each policy year from 1, or for each calendar year from `startYear`. */
export interface RatesByYear {
  startAge: number;
  startYear?: number;
  byYear: number[][];
}
