/** The runs of versions below a policy's latest that have not come, each as its first and last, in order. */
export type Gaps = [first: number, last: number][];

export const isMissing = (gaps: Gaps, version: number): boolean =>
  gaps.some(([first, last]) => first <= version && version <= last);

/** The gaps once `version` has come to a policy whose latest was `latest`, or 0. */
export function gapsAfter(gaps: Gaps, latest: number, version: number): Gaps {
  if (version > latest) return version === latest + 1 ? gaps : [...gaps, [latest + 1, version - 1]];
  return gaps
    .flatMap(([first, last]): Gaps => [
      [first, Math.min(last, version - 1)],
      [Math.max(first, version + 1), last],
    ])
    .filter(([first, last]) => first <= last);
}
