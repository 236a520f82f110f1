import { type Economy, type PackedCovers, type ProjectedPack, type Stress, projectCovers } from '#actuarial';

// What a worker thread does.

export interface FlowTerms {
  /** By the currency's place in `CURRENCIES`. */
  economies: (Economy | undefined)[];
  stresses: Stress[];
}

export function project({ pack, economies, stresses }: FlowTerms & { pack: PackedCovers }): ProjectedPack[] {
  return projectCovers(pack, economies, stresses);
}
