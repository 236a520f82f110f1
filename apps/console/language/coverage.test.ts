import fs from 'node:fs';
import {
  ACCOUNTS,
  MOVEMENT_ITEMS,
  SALE_STATUSES,
  TOTALLED_AMOUNTS,
  TRANSACTION_TYPES,
  policyStatus,
  premiumMode,
  surrenderValue,
} from '#contracts';
import { EXTRACT_FIELDS } from '../../policy/imports/extracts/extract-fields.ts';
import { PAYMENT_FIELDS } from '../../policy/imports/payments/payment-fields.ts';
import { JAPANESE_RULES, JAPANESE_SENTENCES } from './messages.ts';
import { JAPANESE_TERMS } from '#errors';

const serverSource = ['apps', 'libs']
  .flatMap((folder) => fs.readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`))
  .filter((file) => /(?<!\.test)\.ts$/.test(file) && !/generated|console/.test(file))
  .map((file) => fs.readFileSync(file, 'utf8'))
  .join('\n');

function fieldsOf(schema, shared) {
  if (typeof schema !== 'object' || schema === null) return [];
  if (schema.$ref) return fieldsOf(shared[schema.$ref.split('/').at(-1)], shared);
  return [
    ...Object.keys(schema.properties ?? {}),
    ...Object.values(schema).flatMap((part) => fieldsOf(part, shared)),
  ];
}

it('has a Japanese term for every status, account, column and calculator result', () => {
  const { paths, components } = JSON.parse(fs.readFileSync('docs/openapi.json', 'utf8'));
  const results = Object.entries(paths).flatMap(([path, { post }]) =>
    path.includes('/calculators/') ? fieldsOf(post.responses[200], components.schemas) : [],
  );
  const names = [
    ...[
      ACCOUNTS,
      MOVEMENT_ITEMS,
      SALE_STATUSES,
      TOTALLED_AMOUNTS,
      TRANSACTION_TYPES,
      policyStatus.options,
      premiumMode.options,
      results,
    ].flat(),
    ...surrenderValue.shape.components.keyType.options,
    ...Object.keys({ ...EXTRACT_FIELDS, ...PAYMENT_FIELDS }),
  ];
  expect(results).toContain('zillmerReserve');
  expect(names.filter((name) => !JAPANESE_TERMS[name])).toEqual([]);
});

it('has a Japanese sentence for exactly the rules that can refuse', () => {
  const rules = [...serverSource.matchAll(/new Refusal\(\s*'([a-z-]+)'/g)].map(([, rule]) => rule);
  expect(Object.keys(JAPANESE_RULES).sort()).toEqual([...new Set(rules)].sort());
});

it.each(JAPANESE_SENTENCES.map(([pattern]) => pattern.source))(
  'translates words that a service still says: %s',
  (pattern) => {
    const literals = pattern.replace(/^\^|\$$|the dateOrder option/g, '').split(/\(.*?\)|\.\*|\\\./);
    const [longest] = literals.sort((a, b) => b.length - a.length);
    expect(serverSource.includes(longest.replace(/^"| "$/g, '').trim())).toBe(true);
  },
);
