import { usePathname, useSearch as useRawSearch } from 'wouter/use-browser-location';
import { BASE } from '../api/sign-in.ts';

export type Values = Partial<Record<string, string>>;

/** A path with each value escaped. The router decodes once before `fromPath` does, so a % is escaped twice. */
export function path(parts: TemplateStringsArray, ...values: string[]): string {
  return String.raw(
    { raw: parts },
    ...values.map((value) => encodeURIComponent(value).replaceAll('%25', '%2525')),
  );
}

export function fromPath(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

export function withQuery(target: string, values: Values): string {
  const query = new URLSearchParams(
    Object.entries(values).filter((pair): pair is [string, string] => Boolean(pair[1])),
  ).toString();
  return query ? `${target}?${query}` : target;
}

/** A view's settings live in its address. Gives them, and the address of the same view with some changed. */
export function useView(): [Values, (changes: Values) => string] {
  const values = Object.fromEntries(new URLSearchParams(useRawSearch()));
  const here = usePathname().slice(BASE.length);
  return [values, (changes) => withQuery(here, { ...values, ...changes })];
}
