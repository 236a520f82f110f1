import fs from 'node:fs';
import { publicNames } from '../../scripts/public-names.js';
import { apiBreaks, eventBreaks } from './breaks.ts';

const read = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));
const [api, events] = [read('docs/openapi.json'), read('docs/asyncapi.json')];

describe.each(fs.readdirSync('test/compatibility/releases'))('a program written against %s', (release) => {
  const released = (name) => read(`test/compatibility/releases/${release}/${name}.json`);

  it('still has its routes', () => expect([...apiBreaks(released('openapi'), api)]).toEqual([]));

  it('still has its events', () => expect([...eventBreaks(released('asyncapi'), events)]).toEqual([]));

  it('still has its exports, commands, flags and settings', async () => {
    const names = await publicNames();
    expect(released('names').filter((name) => !names.includes(name))).toEqual([]);
  });
});

// Later releases record their types among their names.
it('still has the types of 0.1.0', async () => {
  const names = await publicNames();
  expect(read('test/compatibility/types-0.1.0.json').filter((name) => !names.includes(name))).toEqual([]);
});

describe('the comparison', () => {
  const changed = (document, change) =>
    [document, structuredClone(document)].map((copy, index) => (index && change(copy), copy));
  const issuing = ({ paths }) => paths['/v1/policies'].post;
  const issueBody = (document) => issuing(document).requestBody.content['application/json'].schema;

  it.each([
    ['post /v1/policies is gone', ({ paths }) => delete paths['/v1/policies'].post],
    ['fewer roles', (document) => issuing(document)['x-roles'].shift()],
    ['body.owner is now required', (document) => issueBody(document).required.push('owner')],
    ['body.owner is gone', (document) => delete issueBody(document).properties.owner],
    [
      'body.issueAge has a lower maximum',
      (document) => (issueBody(document).properties.issueAge.maximum = 99),
    ],
    ['has lost annual', (document) => issueBody(document).properties.premiumMode.enum.shift()],
    [
      'payout is no longer string',
      ({ components }) => (components.schemas.SurrenderValue.properties.payout.type = 'number'),
    ],
    [
      'policyNumber may now be absent',
      ({ components }) => components.schemas.SurrenderValue.required.shift(),
    ],
    ['body.change', ({ components }) => components.schemas.Change.oneOf.pop()],
  ])('finds that %s', (fault, change) => {
    expect([...apiBreaks(...changed(api, change))].join('\n')).toContain(fault);
  });

  it('allows additions', () => {
    const addField = (document) =>
      (issueBody(document).properties.extra = document.components.schemas.SurrenderValue.properties.extra =
        { type: 'string' });
    expect([...apiBreaks(...changed(api, addField))]).toEqual([]);
  });

  it('finds a renamed field of an event', () => {
    const renamed = JSON.parse(JSON.stringify(events).replaceAll('"accountingMonth"', '"period"'));
    expect([...eventBreaks(events, renamed)].join('\n')).toMatch(/accountingMonth is gone/);
  });
});
