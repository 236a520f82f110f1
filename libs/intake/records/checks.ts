import type { Fields, Values } from './fields.ts';

/** What a kind of record needs checked in a back office's file. Its reader must take the whole of a mapping. */
export interface Checks<F extends Fields = Fields> {
  /** Headers of a status that only this kind of record has. */
  statusHeader?: RegExp;
  /** Headers, as lower-case words, that may hold one of these fields when none of them is read. */
  lookalikes: [fields: (keyof F & string)[], header: RegExp][];
  /** The field that a header, as lower-case words, may bear on, where no general rule would tell. */
  suspect?: (words: string, isRead: (field: string) => boolean) => string | undefined;
  /** Whether a row that only adds to another's record may leave this required field empty. */
  mayLack?(field: string, values: Partial<Values<F>>): boolean;
  /** A cell that changes its row's meaning, under any header. */
  tellingCell: RegExp;
  /** Words that do so anywhere in a remark. */
  tellingWords: RegExp;
  /** Words of a title that do so for every row, unless one of these fields is given. The first is advised, with either value. */
  captions: { words: RegExp; fields: (keyof F & string)[]; usual: string; meant: string };
  /** Rows that a file may total apart from the rest have the same group, or the same part of one, between bars. */
  groupOf(values: Partial<Values<F>>): string;
}
