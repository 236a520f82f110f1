import type { CalendarMonth } from '#actuarial';
import type { PolicyState } from '#contracts';
import { InvariantError } from '#errors';
import { type Sql, bulk } from '#platform';
import { addChecksums, hashOf } from './control-totals.ts';

// `closed_book` looks each policy up by itself. This gives the same for a range of them in a third of the time: it
// scans each table once, fetches it as one text, and joins them here. No field holds a tab or a line break.

export interface PolicyRange {
  firstPolicy: string;
  lastPolicy: string;
}

/** A version as it is stored, which `withState` makes a whole policy. An absent field is empty. */
export interface StoredState {
  policyNumber: string;
  version: number;
  termsVersion: number;
  status: PolicyState['status'];
  paidToDate: string;
  graceEndsOn: string;
  balances: string;
}

interface Head {
  state: StoredState;
  month: CalendarMonth;
  firstMonth: CalendarMonth;
  issuedHere: boolean;
}

type Lines = { lines: string | null }[];

const linesIn = ([result]: Lines): string[] => result?.lines?.split('\n') ?? [];

function stateOf(fields: string[]): StoredState {
  const [policyNumber = '', version, termsVersion, status, paidToDate = '', graceEndsOn = '', balances = ''] =
    fields;
  return {
    policyNumber,
    version: Number(version),
    termsVersion: Number(termsVersion),
    status: status as PolicyState['status'],
    paidToDate,
    graceEndsOn,
    balances,
  };
}

/** Of several versions of a policy, the last stays. */
function statesIn(result: Lines): Map<string, StoredState> {
  const states = new Map<string, StoredState>();
  for (const line of linesIn(result)) {
    const state = stateOf(line.split('\t'));
    if (state.version > (states.get(state.policyNumber)?.version ?? 0)) states.set(state.policyNumber, state);
  }
  return states;
}

/** Sets the fields that move on a policy's terms, and returns them as the whole policy. */
export function withState(
  terms: PolicyState,
  { status, paidToDate, graceEndsOn, balances }: StoredState,
): PolicyState {
  terms.status = status;
  if (paidToDate) terms.paidToDate = paidToDate;
  if (graceEndsOn) terms.graceEndsOn = graceEndsOn;
  return balances ? Object.assign(terms, JSON.parse(balances) as object) : terms;
}

/** A range of policies, for reading as they stood at any close. */
export class BookRange {
  private constructor(
    private readonly tx: Sql,
    private readonly range: PolicyRange,
    readonly heads: Head[],
    private readonly checksumOfHeads: bigint,
  ) {}

  static async read(tx: Sql, range: PolicyRange): Promise<BookRange> {
    const result = await bulk(tx).$queryRaw<(Lines[number] & { checksum: string | null })[]>`
      SELECT sum(checksum)::text AS checksum,
             string_agg(state_line(policy_number, version, terms_version, status, paid_to_date, grace_ends_on, balances)
                        || E'\\t' || accounting_month || E'\\t' || first_month || E'\\t' || issued_here::int::text, E'\\n') AS lines
      FROM policy_heads WHERE policy_number BETWEEN ${range.firstPolicy} AND ${range.lastPolicy}`;
    const heads = linesIn(result).map((line): Head => {
      const fields = line.split('\t');
      const [month = '', firstMonth = '', issuedHere] = fields.slice(7);
      return { state: stateOf(fields), month, firstMonth, issuedHere: issuedHere === '1' };
    });
    return new BookRange(tx, range, heads, BigInt(result[0]?.checksum ?? 0));
  }

  /** For each of `heads`, its version in this close, if it has one. Restatement 0 is the month's first close. */
  async at(month: CalendarMonth, restatement: number): Promise<(StoredState | undefined)[]> {
    const isLater = (head: Head): boolean =>
      head.month > month && (head.firstMonth <= month || restatement > 0);
    const later = this.heads.filter(isLater);
    const inMonth = later.length > 0 && restatement === 0 ? await this.changedIn(month) : undefined;
    const others = await this.lookUp(
      later.map(({ state }) => state.policyNumber).filter((number) => !inMonth?.has(number)),
      month,
      restatement,
    );
    return this.heads.map(({ state, month: own }) =>
      own <= month ? state : (inMonth?.get(state.policyNumber) ?? others.get(state.policyNumber)),
    );
  }

  /** Of what `at` gave. */
  checksumOf(states: (StoredState | undefined)[]): string {
    const parts = [this.checksumOfHeads];
    for (const [index, { state: latest }] of this.heads.entries()) {
      const state = states[index];
      if (state === latest) continue;
      parts.push(-hashOf(latest.policyNumber, latest.version));
      if (state) parts.push(hashOf(state.policyNumber, state.version));
    }
    return addChecksums(parts);
  }

  /** Fetches the terms of these versions. The function that it returns gives a new object each time. */
  async termsOf(states: StoredState[]): Promise<(state: StoredState) => PolicyState> {
    const { firstPolicy, lastPolicy } = this.range;
    const first = await bulk(this.tx).$queryRaw<Lines>`
      SELECT string_agg(policy_number || E'\\t' || terms::text, E'\\n') AS lines FROM policy_terms
      WHERE policy_number BETWEEN ${firstPolicy} AND ${lastPolicy} AND version = 1`;
    const altered = states.filter(({ termsVersion }) => termsVersion > 1);
    const later =
      altered.length === 0
        ? []
        : await bulk(this.tx).$queryRaw<Lines>`
            SELECT string_agg(wanted || E'\\r' || number || E'\\t' || (SELECT terms::text FROM policy_terms WHERE policy_number = number AND version = wanted), E'\\n') AS lines
            FROM unnest(${altered.map((state) => state.policyNumber)}::text[], ${altered.map((state) => state.termsVersion)}::int[]) AS given (number, wanted)`;
    const texts = new Map<string, string>();
    for (const line of [...linesIn(first), ...linesIn(later)]) {
      const tab = line.indexOf('\t');
      texts.set(line.slice(0, tab), line.slice(tab + 1));
    }
    return ({ policyNumber, termsVersion }) => {
      const text = texts.get(termsVersion === 1 ? policyNumber : `${termsVersion}\r${policyNumber}`);
      if (text === undefined) throw new InvariantError('A version has lost its terms.');
      return JSON.parse(text) as PolicyState;
    };
  }

  private async changedIn(month: CalendarMonth): Promise<Map<string, StoredState>> {
    const { firstPolicy, lastPolicy } = this.range;
    return statesIn(
      await bulk(this.tx).$queryRaw<Lines>`
        SELECT string_agg(state_line(policy_number, version, terms_version, status, paid_to_date, grace_ends_on, balances), E'\\n') AS lines
        FROM policy_history WHERE accounting_month = ${month} AND policy_number BETWEEN ${firstPolicy} AND ${lastPolicy}`,
    );
  }

  private async lookUp(
    numbers: string[],
    month: CalendarMonth,
    restatement: number,
  ): Promise<Map<string, StoredState>> {
    if (numbers.length === 0) return new Map();
    return statesIn(
      await bulk(this.tx).$queryRaw<Lines>`
        SELECT string_agg(state_line(policy_number, version, terms_version, status, paid_to_date, grace_ends_on, balances), E'\\n') AS lines
        FROM closed_book(${month}, ${restatement}::int) WHERE policy_number = ANY ((SELECT ${numbers}::text[])::text[])`,
    );
  }
}
