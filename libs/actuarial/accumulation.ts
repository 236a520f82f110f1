/** What 1 grows to in `years`, compounded at an effective yearly `rate`. */
export function accumulation(rate: number, years: number): number {
  return (1 + rate) ** years;
}
