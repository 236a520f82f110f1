import fs from 'node:fs';
import specs from '@asyncapi/specs';
import { Ajv } from 'ajv';
import { asyncApiDocument } from './asyncapi.ts';

const read = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));
const published = read('docs/asyncapi.json');
const lenient = () => new Ajv({ strict: false, validateFormats: false });

it('is published as the schemas now stand (npm run docs)', () => {
  expect(published).toEqual(asyncApiDocument());
});

it('is a valid AsyncAPI 3.0 document', () => {
  const check = lenient().compile({ ...specs.schemasWithoutId['3.0.0'], $schema: undefined });
  check(published);
  expect(check.errors).toBeNull();
});

it.each(fs.readdirSync('examples/feed').filter((file) => file.endsWith('.json')))(
  'accepts the example %s, and not without its data',
  (file) => {
    const message =
      { 'period-closed.json': 'periodClosed', 'period-restated.json': 'periodRestated' }[file] ??
      'policyChanged';
    const check = lenient()
      .addSchema(published, 'events')
      .getSchema(`events#/components/messages/${message}/payload`);
    const event = read(`examples/feed/${file}`);
    expect([check(event), check({ ...event, data: {} })]).toEqual([true, false]);
  },
);
