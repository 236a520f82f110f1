import type { Language } from '#errors';

const STORED = 'hoken.language';
const watchers = new Set<() => void>();
let current: Language = 'en';

export const language = (): Language => current;

export function chooseLanguage(next: Language): void {
  current = next;
  document.documentElement.lang = next;
  localStorage.setItem(STORED, next);
  for (const watcher of watchers) watcher();
}

export function watchLanguage(watcher: () => void): () => void {
  watchers.add(watcher);
  return () => watchers.delete(watcher);
}

/** A sentence stands beside its translation, so neither can be forgotten. The API's own words are in `libs/errors`. */
export const t = (english: string, japanese: string): string => (current === 'ja' ? japanese : english);

const wanted =
  new URLSearchParams(location.search).get('lang') ?? localStorage.getItem(STORED) ?? navigator.language;
chooseLanguage(wanted.startsWith('ja') ? 'ja' : 'en');
