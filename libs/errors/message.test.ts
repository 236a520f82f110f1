import { sentence, storedMessage } from './message.ts';

const inBoth = (message) => [sentence(message, 'en'), sentence(message, 'ja')];

it('words a message inside another in the same language', () => {
  const place = { code: 'place-row', source: 'a.csv', row: 3 };
  expect(inBoth({ code: 'fault-at', place, reason: { code: 'field-required' } })).toEqual([
    'a.csv row 3: This is required.',
    'a.csv 3行目: 必須の項目です。',
  ]);
});

it('joins a list as its slot and the language ask', () => {
  const parts = [{ code: 'field-required' }, 'B'];
  expect(inBoth({ code: 'place-within', parts: ['a', 1] })).toEqual(['a, 1', 'a、1']);
  expect(inBoth({ code: 'sentences', parts })).toEqual(['This is required. B', '必須の項目です。B']);
  expect(inBoth({ code: 'lines', parts })).toEqual(['This is required.\nB', '必須の項目です。\nB']);
});

it.each([
  ['in-grace', '猶予期間中'],
  ['constructor', 'constructor'],
])('shows the name %s as %s in Japanese, and as it is in English', (status, term) => {
  expect(inBoth({ code: 'field-required.in-status', status })).toEqual([
    expect.stringContaining(` ${status}.`),
    expect.stringContaining(`「${term}」`),
  ]);
});

it("leaves a user's braces and dollar signs as text", () => {
  expect(sentence({ code: 'fault-at', place: '{reason} $&', reason: '{place}' }, 'en')).toBe(
    '{reason} $&: {place}',
  );
});

it.each([
  [{ code: 'field-required' }, '必須の項目です。'],
  [null, 'As stored.'],
  [{ code: 'of-a-later-release' }, 'As stored.'],
  [{ code: 'lines', parts: [{ code: 'of-a-later-release' }] }, 'As stored.'],
])('reads the stored message %j as %s', (stored, text) => {
  expect(sentence(storedMessage(stored, 'As stored.'), 'ja')).toBe(text);
});
