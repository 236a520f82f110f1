export const LANGUAGES = ['en', 'ja'] as const;
export type Language = (typeof LANGUAGES)[number];

/**
 * One sentence in each language. `{name}` shows a variable, and a list is joined by commas. `{name:or}` and
 * `{name:and}` join a list by that word, `{name:sentences}` runs it on, and `{name:lines}` gives each item a line.
 * `{name:term}` shows a name of the API, such as a status, in the reader's language, and can be combined:
 * `{name:term:or}`. `{name:words}` shows `sumAssured` as "sum assured".
 */
export type Wording = Record<Language, string>;

/** The names of the variables that a sentence shows. */
export type VariablesIn<Sentence> = Sentence extends `${string}{${infer Slot}}${infer Rest}`
  ? (Slot extends `${infer Name}:${string}` ? Name : Slot) | VariablesIn<Rest>
  : never;
