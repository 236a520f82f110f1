export interface Margin {
  cover: 'death' | 'medical';
  deviations: number;
  /** As a share of the crude rate. */
  cap: number;
  /** A model office with normally distributed ages, whose size sets the deviation in place of the study's own. */
  office?: { lives: number; meanAge: number; ageDeviation: number };
}

function livesAt(age: number, { lives, meanAge, ageDeviation }: NonNullable<Margin['office']>): number {
  return (
    (lives * Math.exp(-(((age - meanAge) / ageDeviation) ** 2) / 2)) / (ageDeviation * Math.sqrt(2 * Math.PI))
  );
}

/**
 * A yearly death rate moved towards safety by binomial standard deviations, up to the cap: up for death cover, and
 * down for medical cover, where survivors claim.
 */
export function withMargin(rate: number, age: number, exposure: number, margin: Margin): number {
  const lives = Math.max(1, margin.office ? livesAt(age, margin.office) : exposure);
  const size = Math.min(margin.deviations * Math.sqrt((rate * (1 - rate)) / lives), margin.cap * rate);
  return margin.cover === 'death' ? Math.min(1, rate + size) : rate - size;
}
