/** The experience of the risks that share a level of every rating factor. */
export interface RatingCell {
  levels: Record<string, string>;
  exposure: number;
  claims: number;
}

export interface FactorLevel<Cell> {
  level: string;
  cells: Cell[];
  exposure: number;
  claims: number;
}

/** The sum of `term` over the items. */
export function totalOf<Item>(items: Item[], term: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + term(item), 0);
}

/** The total exposure and claims of the cells. */
export function pooledCells(cells: RatingCell[]): { exposure: number; claims: number } {
  return { exposure: totalOf(cells, (cell) => cell.exposure), claims: totalOf(cells, (cell) => cell.claims) };
}

/** The cells grouped by their level of one factor, with each level's totals, in order of first appearance. */
export function levelsOf<Cell extends RatingCell>(cells: Cell[], factor: string): FactorLevel<Cell>[] {
  const groups = new Map<string, Cell[]>();
  for (const cell of cells) {
    const level = String(cell.levels[factor]);
    const members = groups.get(level) ?? [];
    members.push(cell);
    groups.set(level, members);
  }
  return Array.from(groups, ([level, members]) => ({ level, cells: members, ...pooledCells(members) }));
}
