/**
 * The same as `{ ...base, ...fields }`, for code that runs on each cover of a book. In Node 20 a spread that adds a
 * field is many times slower, and gives each result a shape of its own, which then slows whatever reads it.
 */
export function merged<Base extends object, const Fields extends object>(
  base: Base,
  fields: Fields,
): Omit<Base, keyof Fields> & Fields {
  return Object.assign({}, base, fields);
}
