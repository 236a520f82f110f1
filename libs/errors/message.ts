import { MESSAGES } from './catalogue.ts';
import { JAPANESE_TERMS } from './terms.ts';
import type { Language, VariablesIn } from './wording.ts';

export type MessageCode = keyof typeof MESSAGES;

export type Variable = string | number | Message | readonly Variable[];

type English<Code extends MessageCode> = (typeof MESSAGES)[Code]['en'];

/** A sentence's slots without its words. */
type Slots<Text extends string> = Text extends `${string}{${infer Slot}}${infer Rest}`
  ? `${Slot extends `${infer Name}:${string}` ? Name : Slot},${Slots<Rest>}`
  : '';

/** Codes with the same variables share a member, since the compiler cannot join unions of a thousand. */
type MessageBySlots = {
  [Code in MessageCode as Slots<English<Code>>]: { code: Code } & {
    [Name in VariablesIn<English<Code>>]: Variable;
  };
};

/** Something to tell a user: a code, with exactly the variables that its sentence shows. It is plain JSON. */
export type Message = MessageBySlots[keyof MessageBySlots];

const SEPARATORS: Record<string, Record<Language, string>> = {
  commas: { en: ', ', ja: '、' },
  or: { en: ' or ', ja: 'または' },
  and: { en: ' and ', ja: 'かつ' },
  sentences: { en: ' ', ja: '' },
  lines: { en: '\n', ja: '\n' },
};

function show(value: Variable | undefined, styles: string[], language: Language): string {
  if (Array.isArray(value)) {
    const separator = SEPARATORS[styles.find((style) => style in SEPARATORS) ?? 'commas'];
    return value.map((item: Variable) => show(item, styles, language)).join(separator?.[language]);
  }
  if (typeof value === 'object') return sentence(value as Message, language);
  const text = String(value);
  if (styles.includes('words')) return text.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  const isTerm = language === 'ja' && styles.includes('term') && Object.hasOwn(JAPANESE_TERMS, text);
  return isTerm ? String(JAPANESE_TERMS[text]) : text;
}

/** The message in words. A variable is only ever shown, so braces in a user's text stay text. */
export function sentence(message: Message, language: Language): string {
  const variables: Partial<Record<string, Variable>> = message;
  return MESSAGES[message.code][language].replace(/\{([^}]+)\}/g, (_, slot: string) => {
    const [name = '', ...styles] = slot.split(':');
    return show(variables[name], styles, language);
  });
}

function isKnown(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return true;
  return Array.isArray(value) ? value.every(isKnown) : isMessage(value);
}

/** Whether JSON that was stored or received is a message whose codes, nested ones too, this release knows. */
export function isMessage(value: unknown): value is Message {
  return (
    typeof value === 'object' &&
    value !== null &&
    'code' in value &&
    Object.hasOwn(MESSAGES, String(value.code)) &&
    Object.values(value).every(isKnown)
  );
}

/** A message that was stored beside its English. Where a release stored only the English, that stands for it. */
export function storedMessage(stored: unknown, english: string): Message {
  return isMessage(stored) ? stored : { code: 'text', text: english };
}
