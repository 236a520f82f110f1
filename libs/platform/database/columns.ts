export type ColumnValue = string | number | bigint | boolean | null | undefined;

/**
 * Each column beside the way to read its value. Its name is followed by its type, as in `'version int'`, which only
 * `copyRows` can do without. These are SQL, so they must hold no text of a user's.
 */
export type Columns<Item> = Record<string, (item: Item) => ColumnValue>;

export const nameOf = (column: string): string => String(column.split(' ')[0]);
