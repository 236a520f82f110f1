import fs from 'node:fs';
import { parse as parseCsv } from 'csv-parse/sync';
import { parse } from 'yaml';
import { until } from './servers.ts';

export const example = (name) => parse(fs.readFileSync(`examples/${name}`, 'utf8'));

export const csvRows = (text) => parseCsv(text, { bom: true, columns: true });

export function uploadOf(name, content, options) {
  const form = new FormData();
  form.set('file', new Blob([content]), name);
  form.set('options', JSON.stringify(options));
  return form;
}

const noDeaths = { startAge: 0, rates: Array(100).fill(0) };

/** With no deaths, interest or loadings, figures can be checked by hand: 1,200,000 over 10 years is 10,000 a month. */
export const SAVINGS = {
  id: 'savings',
  name: 'Savings',
  plan: 'endowment',
  currency: 'JPY',
  ageBasis: 'last-birthday',
  basis: { mortality: { male: noDeaths, female: noDeaths }, interest: 0 },
  premiumBase: 'annual',
  premiumModes: ['annual', 'monthly', 'single'],
  modalFactors: { monthly: '1/12' },
};

export const SAVINGS_BASIS = { id: 'flat', name: 'Flat', rules: [SAVINGS.basis] };

export const SAVER = {
  product: 'savings',
  insured: { sex: 'female' },
  issueAge: 30,
  sumAssured: '1200000',
  termYears: 10,
  premiumMode: 'annual',
};

export async function publish(system, ...products) {
  for (const product of products) await system.post('products', product);
  await system.settled();
}

export async function loadExampleTables(system) {
  for (const id of ['illustrative-male', 'illustrative-female']) {
    await system.post('tables', uploadOf(`${id}.csv`, fs.readFileSync(`examples/tables/${id}.csv`), { id }));
  }
}

export function importEnded(system, id) {
  return until(async () => {
    const job = await system.get(`imports/${id}`);
    return !['reading', 'applying'].includes(job.status) && job;
  }, 'the import to end');
}

export async function importBook(system, content, options) {
  const { id } = await system.post('imports', uploadOf('book.csv', content, options));
  return importEnded(system, id);
}

export function valuationWhen(system, month, condition) {
  return until(
    async () => (await system.get(`valuations?month=${month}`)).items.slice(0, 1).find(condition),
    `the valuation of ${month}`,
  );
}

export const valuationOf = (system, month) => valuationWhen(system, month, ({ finishedAt }) => finishedAt);

export async function closeMonth(system, month, options = {}) {
  await system.post('periods', { month, ...options });
  return until(async () => {
    const period = await system.get(`periods/${month}`);
    return period.status === 'closed' && period;
  }, `${month} to close`);
}

export async function resultsOf(system, { id }) {
  return csvRows(await system.get(`valuations/${id}/results`));
}

/** Copies each event that a service publishes into its table `tapped`, and keeps back those that match `withhold`. It cannot see into a packed batch. */
export async function tapOutbox(system, service, withhold = 'false') {
  await system.sql(
    service,
    `CREATE TABLE tapped (topic text, key text, value text, withheld boolean, id serial);
     CREATE FUNCTION tap() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
       INSERT INTO tapped VALUES (NEW.topic, NEW.key, NEW.value, ${withhold});
       RETURN CASE WHEN ${withhold} THEN NULL ELSE NEW END;
     END $$;
     CREATE TRIGGER tap BEFORE INSERT ON outbox FOR EACH ROW EXECUTE FUNCTION tap()`,
  );
  return {
    events: async () =>
      (await system.sql(service, 'SELECT value FROM tapped ORDER BY id')).map(({ value }) =>
        JSON.parse(value),
      ),
    resend: (which = 'true') =>
      system.sql(
        service,
        `DROP TRIGGER IF EXISTS tap ON outbox; INSERT INTO outbox (topic, key, value) SELECT topic, key, value FROM tapped WHERE ${which} ORDER BY id`,
      ),
  };
}

export async function loadExampleCatalogue(system) {
  const market = (name, options) => uploadOf(name, fs.readFileSync(`examples/market/${name}`), options);
  await loadExampleTables(system);
  for (const id of ['jpy', 'usd']) await system.post('yield-curves', market(`${id}-yields.csv`, { id }));
  await system.post('unit-prices', market('unit-prices.csv', {}));
  await publish(system, ...fs.readdirSync('examples/products').map((name) => example(`products/${name}`)));
  await system.post('valuation-bases', example('valuation-basis.yaml'));
}
