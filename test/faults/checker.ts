// Judges a run from the clients' notes and the databases' rows. It imports nothing of Hoken's, and does its own arithmetic.

const REPLICAS = ['surrender', 'reserving', 'settlement'];
const VERSIONS = `
  SELECT policy_number AS number, version, effective_date::text AS date, accounting_month AS month, recorded_by AS user,
         transaction::jsonb, policy::jsonb
  FROM whole_versions ORDER BY 1, 2`;
const LATEST = 'SELECT policy_number AS number, version, policy::jsonb FROM current_policies ORDER BY 1';
const CATALOGUE = 'SELECT position, kind, id, version, content FROM catalogue_items ORDER BY 1';

const sum = (amounts) => amounts.reduce((total, amount) => total + BigInt(amount), 0n);
const differ = (a, b) => JSON.stringify(a) !== JSON.stringify(b);

/** Those that no later version has reversed. */
function standing(history) {
  const reversed = new Set(history.map(({ transaction }) => transaction.reverses));
  return history.filter(
    ({ version, transaction }) => !reversed.has(version) && transaction.type !== 'reversed',
  );
}

async function* writesAreThereOnce({ sql, writes, versions, histories }) {
  const isAskedFor = ({ transaction }) =>
    transaction.redoes === undefined &&
    (transaction.request !== undefined || ['issued', 'migrated'].includes(transaction.type));
  const byUser = Map.groupBy(versions.filter(isAskedFor), ({ user }) => user);
  const counted = async (service, table, column) =>
    new Map(
      (await sql(service, `SELECT ${column} AS key, count(*)::int FROM ${table} GROUP BY 1`)).map(
        ({ key, count }) => [key, count],
      ),
    );
  const rows = {
    quote: await counted('surrender', 'quotes', 'quoted_by'),
    acceptance: await counted('surrender', 'quotes', 'accepted_by'),
    product: await counted('pricing', 'catalogue_items', 'published_by'),
    price: await counted('pricing', 'catalogue_items', 'published_by'),
    sale: await counted('settlement', 'sales', "origin ->> 'actor'"),
    projection: await counted('reserving', 'projections', "origin ->> 'actor'"),
    'import cancellation': await counted('policy', 'imports', 'cancelled_by'),
    close: await counted('policy', 'periods WHERE control_totals IS NOT NULL', "origin ->> 'actor'"),
  };
  const bids = await counted('settlement', 'bids', "'listings/' || sale_id || '/bid ' || bidder");
  const sales = new Map((await sql('settlement', 'SELECT * FROM sales')).map((sale) => [sale.id, sale]));
  const imports = new Map((await sql('policy', 'SELECT * FROM imports')).map((job) => [job.id, job]));

  for (const { kind, target, user, acknowledged, answer, numbers, cancelled } of writes) {
    const sale = sales.get(target.split('/')[1]);
    const special = {
      policy: () => byUser.get(user)?.length,
      import: () => {
        const status = imports.get(answer.id)?.status;
        if (cancelled)
          return Number(status === 'refused' && !numbers.some((number) => histories.has(number)));
        return status === 'applied' ? byUser.get(user)?.length / numbers.length : 0;
      },
      bid: () => bids.get(`${target} ${user}`),
      award: () => Number(sale.buyer !== null),
      payment: () => Number(sale.paid_on !== null),
      rescission: () => Number(sale.status === 'rescinded' && sale.changed_by === user),
    };
    // A price that is already known adds nothing, and says so.
    if (kind === 'price' && acknowledged && answer.added + answer.corrected === 0) continue;
    const found = (special[kind] ? special[kind]() : rows[kind].get(user)) ?? 0;
    if (found !== Number(acknowledged))
      yield `${acknowledged ? 'Acknowledged' : 'Refused'} ${user} to ${target} is there ${found} times.`;
  }
  for (const [number, history] of histories)
    if (history.at(-1).version !== history.length) yield `${number} has a gap in its history.`;
}

async function* theLedgerBalances({ sql, histories }) {
  const entries = Map.groupBy(
    await sql('policy', 'SELECT * FROM ledger_entries ORDER BY policy_number, version, line'),
    (entry) => entry.policy_number,
  );
  for (const [number, history] of histories) {
    const lines = entries.get(number) ?? [];
    const posted = history.flatMap(({ version, month, transaction }) =>
      (transaction.postings ?? []).map(({ debit, credit, amount }) => [
        version,
        month,
        debit,
        credit,
        amount,
      ]),
    );
    if (
      differ(
        posted,
        lines.map((line) => [line.version, line.accounting_month, line.debit, line.credit, line.amount]),
      )
    )
      yield `The ledger of ${number} is not what its history posted.`;

    const balance = (account) =>
      sum(lines.filter(({ debit }) => debit === account).map(({ amount }) => amount)) -
      sum(lines.filter(({ credit }) => credit === account).map(({ amount }) => amount));
    const { loan, suspense = 0, status, dividends } = history.at(-1).policy;
    const expected = {
      'policy-loans': BigInt(loan?.principal ?? 0),
      suspense: -BigInt(suspense),
      'dividends-accumulated': -BigInt(dividends?.accumulated?.balance ?? 0),
      corrections: 0n,
      // A death that was reversed, and a policy that was cancelled, leave nothing behind.
      ...(status !== 'died' && { 'death-benefits': 0n }),
      ...(status === 'cancelled' && {
        'premium-income': 0n,
        'annuity-benefits': 0n,
        'surrender-benefits': 0n,
      }),
    };
    for (const [account, amount] of Object.entries(expected))
      if (balance(account) !== amount)
        yield `${number} has ${balance(account)} in ${account}, and should have ${amount}.`;
  }
}

async function* nothingIsPaidTwice({ sql, histories }) {
  for (const [number, history] of histories) {
    const payouts = standing(history).filter(({ transaction }) =>
      ['surrendered', 'death-claimed', 'matured'].includes(transaction.type),
    );
    if (payouts.length > 1) yield `${number} was paid out ${payouts.length} times.`;
  }
  for (const { id, value, accepted_by: acceptedBy, refusal } of await sql(
    'surrender',
    'SELECT * FROM quotes',
  )) {
    const paid = (histories.get(value.policyNumber) ?? [])
      .filter(({ transaction }) => transaction.quoteId === id && transaction.redoes === undefined)
      .map(({ transaction }) => transaction.amounts.payout);
    const due = acceptedBy !== null && refusal === null ? [value.payout] : [];
    if (differ(paid, due))
      yield `Quote ${id} was ${refusal ? 'refused' : 'for'} [${due}], and paid [${paid}].`;
  }
}

async function* nothingIsSoldTwice({ sql, histories }) {
  const STEPS = {
    transferred: ['sold'],
    paid: ['sold'],
    final: ['sold', 'sale-finalised'],
    unpaid: ['sold', 'sale-undone'],
    rescinded: ['sold', 'sale-undone'],
  };
  for (const sale of await sql('settlement', 'SELECT * FROM sales')) {
    const steps = standing(histories.get(sale.policy_number)).filter(
      ({ transaction }) => transaction.request?.saleId === sale.id,
    );
    const types = steps.map(({ transaction }) => transaction.type);
    if (sale.status === 'awarded' || differ(types, STEPS[sale.status] ?? []))
      yield `${sale.id} is ${sale.status}, and the record has [${types}].`;
    if (steps[0] && steps[0].policy.owner !== sale.buyer_name)
      yield `${sale.id} went to ${steps[0].policy.owner}, and not to its buyer.`;
  }
  for (const [number, history] of histories) {
    const moves = standing(history).filter(({ transaction }) =>
      /^(sold|sale-|surrendered|death-claimed|loan-made|sum-reduced)/.test(transaction.type),
    );
    const breach = moves.find(
      ({ transaction }, index) =>
        moves[index - 1]?.transaction.type === 'sold' && !transaction.type.startsWith('sale-'),
    );
    if (breach) yield `${number} was ${breach.transaction.type} while it was held for a sale.`;
  }
}

async function* replicasEqualTheRecord({ sql, versions, histories }) {
  const listed = await sql(
    'settlement',
    "SELECT policy_number, min((terms ->> 'listedVersion')::int) AS version FROM sales GROUP BY 1",
  );
  const firstKept = (number) => listed.find((sale) => sale.policy_number === number)?.version ?? Infinity;
  const outline = [
    'type',
    'request',
    'postings',
    'reverses',
    'redoes',
    'quoteId',
    'importId',
    'previousAsAt',
  ];
  const kept = {
    surrender: [versions, outline],
    reserving: [versions, []],
    settlement: [versions.filter(({ number, version }) => version >= firstKept(number)), outline],
  };
  for (const [service, [wanted, fields]] of Object.entries(kept)) {
    const shown = ({ number, version, date, month, transaction, policy }) => [
      number,
      version,
      date,
      month,
      service === 'settlement' && version === firstKept(number)
        ? []
        : fields.map((field) => transaction[field]),
      policy,
    ];
    if (differ((await sql(service, VERSIONS)).map(shown), wanted.map(shown)))
      yield `The policies in ${service} are not those of the record.`;
  }
  const latest = [...histories.values()]
    .map((history) => history.at(-1))
    .map(({ number, version, policy }) => ({ number, version, policy }));
  for (const service of ['policy', ...REPLICAS])
    if (differ(await sql(service, LATEST), latest))
      yield `The latest versions in ${service} are not those of the history.`;
  const catalogue = await sql('pricing', CATALOGUE);
  for (const service of ['policy', ...REPLICAS])
    if (differ(await sql(service, CATALOGUE), catalogue))
      yield `The catalogue in ${service} is not that of the record.`;
}

/** The catalogue's latest price on or before a day, as it stood at a position. */
function priceOn(catalogue, day, position = Infinity) {
  return catalogue
    .filter((item) => item.kind === 'unit-price' && item.content.date <= day && item.position <= position)
    .sort((a, b) => a.content.date.localeCompare(b.content.date) || a.version - b.version)
    .at(-1).content.price;
}

async function* everyPriceIsTheLatest({ sql, histories }) {
  const catalogue = await sql('pricing', CATALOGUE);
  for (const [number, history] of histories) {
    const priced = standing(history).filter(({ transaction }) => transaction.market?.[0].price);
    // Of the versions that open the account, only the last counts.
    const opening = priced.findLastIndex(({ transaction }) =>
      ['issued', 'repriced'].includes(transaction.type),
    );
    for (const { version, date, transaction } of priced.slice(Math.max(0, opening)))
      if (transaction.market[0].price !== priceOn(catalogue, date))
        yield `Version ${version} of ${number} stands on ${transaction.market[0].price}, and its day's price is ${priceOn(catalogue, date)}.`;
  }
}

/** Units are given to eight places, and an account is rounded half up. */
function accountOf(units, price) {
  const [whole, fraction = ''] = units.split('.');
  return String((BigInt(whole + fraction.padEnd(8, '0')) * BigInt(price) + 50_000_000n) / 100_000_000n);
}

const monthIndex = (date) => 12 * Number(date.slice(0, 4)) + Number(date.slice(5, 7));

/** With no deaths or interest, a reserve is the sum's share for the policy months that have begun and are paid for. */
function reserveOf(policy, month, price) {
  const { premiumMode, issueDate, paidToDate, annuity, units, riders = [], dividends, waiver } = policy;
  if (annuity) return String(BigInt(annuity.payment) * BigInt(24 - annuity.paymentsMade));
  if (units) return accountOf(units.fund, price);
  const ofCover = ({ sumAssured, termYears, afterYears = 0 }) => {
    // With no premium to come, the whole sum is held.
    if (premiumMode === 'single' || waiver) return sumAssured;
    const months =
      Math.min(monthIndex(month) + 1, monthIndex(paidToDate)) - monthIndex(issueDate) - 12 * afterYears;
    return (BigInt(sumAssured) * BigInt(months)) / BigInt(12 * termYears);
  };
  const covers = [policy, ...riders.filter(({ endedAs }) => !endedAs)];
  return String(sum([...covers.map(ofCover), dividends?.additions ?? 0]));
}

const bookAt = (histories, month) =>
  [...histories.values()]
    .flatMap((history) => history.findLast((version) => version.month <= month) ?? [])
    .filter(({ policy }) => ['in-force', 'in-grace', 'annuity'].includes(policy.status));

async function* monthEndsEqualARecalculation({ sql, histories }) {
  const catalogue = await sql('pricing', CATALOGUE);
  for (const { month } of await sql('policy', 'SELECT month FROM periods ORDER BY 1')) {
    const runs = await sql(
      'reserving',
      `SELECT serial, status, totals, catalogue_position FROM valuations WHERE month = '${month}'`,
    );
    if (
      differ(
        runs.map(({ status }) => status),
        ['completed'],
      )
    ) {
      yield `${month} has the valuations [${runs.map(({ status }) => status)}].`;
      continue;
    }
    const book = bookAt(histories, month);
    const price = priceOn(catalogue, `${month}-31`, runs[0].catalogue_position);
    const expected = book.map(({ number, version, policy }) => [
      number,
      version,
      reserveOf(policy, month, price),
    ]);
    const results = await sql(
      'reserving',
      `SELECT policy_number, policy_version, premium_reserve FROM valuation_results WHERE valuation = ${runs[0].serial} ORDER BY 1`,
    );
    const valued = results.map(Object.values);
    if (differ(valued, expected))
      yield `${month} valued ${valued.find((row, index) => differ(row, expected[index]))} where the record gives ${expected.find((row, index) => differ(row, valued[index]))}.`;
    if (
      sum(runs[0].totals.map(({ premiumReserve }) => premiumReserve)) !== sum(expected.map((row) => row[2]))
    )
      yield `The total of ${month} is not that of the record.`;
  }
}

/** Nobody dies or lapses in a projection, so all savings mature, once. */
async function* projectionsPayEachSumOnce({ sql, histories }) {
  const runs = await sql(
    'reserving',
    'SELECT p.id, p.status, p.failure, p.policies, p.totals, v.month FROM projections p JOIN valuations v ON v.serial = valuation',
  );
  for (const { id, status, failure, policies, totals, month } of runs) {
    const book = bookAt(histories, month).map(({ policy }) => policy);
    const sums = book
      .filter(({ product }) => product.id !== 'annuity')
      .flatMap(({ sumAssured, riders = [], dividends }) => [
        sumAssured,
        ...riders.filter(({ endedAs }) => !endedAs).map((rider) => rider.sumAssured),
        dividends?.additions ?? 0,
      ]);
    const [found, expected] = [
      [status, policies, totals?.[0].presentValues.maturities],
      ['completed', book.length, String(sum(sums))],
    ];
    if (differ(found, expected))
      yield `Projection ${id} of ${month} has ${found} where the record gives ${expected}. ${failure ?? ''}`;
  }
}

async function* noEventIsLeftAside({ sql }) {
  for (const service of ['policy', ...REPLICAS])
    for (const { reason } of await sql(service, 'SELECT reason FROM dead_letters'))
      yield `${service} set an event aside: ${reason}`;
}

const CHECKS = {
  writesAreThereOnce,
  theLedgerBalances,
  nothingIsPaidTwice,
  nothingIsSoldTwice,
  everyPriceIsTheLatest,
  replicasEqualTheRecord,
  monthEndsEqualARecalculation,
  projectionsPayEachSumOnce,
  noEventIsLeftAside,
};

/** What is wrong, by check. A sound run gives an empty object. */
export async function check(sql, writes) {
  const versions = await sql('policy', VERSIONS);
  const evidence = { sql, writes, versions, histories: Map.groupBy(versions, ({ number }) => number) };
  const verdict = {};
  for (const [name, findings] of Object.entries(CHECKS)) {
    const found = await Array.fromAsync(findings(evidence));
    if (found.length > 0) verdict[name] = found.slice(0, 5);
  }
  return verdict;
}
