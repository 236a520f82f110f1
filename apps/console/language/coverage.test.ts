import fs from 'node:fs';
import {
  ACCOUNTS,
  MOVEMENT_ITEMS,
  OPTIONAL_TOTALS,
  SALE_STATUSES,
  TOTALLED_AMOUNTS,
  TRANSACTION_TYPES,
  policyStatus,
  premiumMode,
  surrenderValue,
} from '#contracts';
import { JAPANESE_TERMS } from '#errors';
import { POLICY_FIELDS } from '../../policy/imports/extracts/extract-fields.ts';
import { PAYMENT_FIELDS } from '../../policy/imports/payments/payment-fields.ts';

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
      OPTIONAL_TOTALS,
      SALE_STATUSES,
      TOTALLED_AMOUNTS,
      TRANSACTION_TYPES,
      policyStatus.options,
      premiumMode.options,
      results,
    ].flat(),
    ...surrenderValue.shape.components.keyType.options,
    ...Object.keys({ ...POLICY_FIELDS, ...PAYMENT_FIELDS }),
  ];
  expect(results).toContain('zillmerReserve');
  expect(names.filter((name) => !JAPANESE_TERMS[name])).toEqual([]);
});
