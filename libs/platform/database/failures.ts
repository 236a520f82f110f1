import { CodedError } from '#errors';
import { Problem } from '../problem.ts';

/** The codes and messages of an error and its causes, however Prisma and its adapter have wrapped them. */
function signsOf(error: unknown, depth = 0): string[] {
  // A refusal may begin with a user's own words, which must not pass for the driver's.
  if (typeof error !== 'object' || error === null || error instanceof CodedError || depth > 5) return [];
  const { code, originalCode, kind, cause, meta, driverAdapterError, message } = error as Record<
    string,
    unknown
  >;
  return [
    ...[code, originalCode, kind, message].filter((sign) => typeof sign === 'string'),
    ...[cause, meta, driverAdapterError].flatMap((inner) => signsOf(inner, depth + 1)),
  ];
}

const OUTAGE_SIGNS = [
  // SQLSTATE: connection, resources, operator intervention, system, and a standby after failover
  /^((08|53|57|58)[0-9A-Z]{3}|25006)$/,
  /^E(CONNREFUSED|CONNRESET|PIPE|TIMEDOUT|HOSTUNREACH|NETUNREACH|NOTFOUND|AI_AGAIN)$/,
  /^P(1001|1002|1008|1017|2024|2028|2037)$/,
  /^(DatabaseNotReachable|ConnectionClosed|SocketTimeout|TooManyConnections)$/,
  // node-postgres gives these no code.
  /^(Connection terminated|Query read timeout|timeout exceeded when trying to connect|Client (has encountered|was closed))/,
];

/** The database is away, and the same work may succeed later. */
export function isOutage(error: unknown): boolean {
  return signsOf(error).some((sign) => OUTAGE_SIGNS.some((pattern) => pattern.test(sign)));
}

/** A deadlock or serialisation failure: the transaction did nothing, and can run again at once. */
export function isContention(error: unknown): boolean {
  return signsOf(error).some((sign) => sign === '40001' || sign === '40P01' || sign === 'P2034');
}

/** What to throw where a row has changed since it was read, so that the transaction runs again. */
export const contention = (): Error =>
  Object.assign(new Error('Another replica stored the same rows.'), { code: '40001' });

/** For an insert of rows that were just seen to be new: a clash means that another replica got there first. */
export function raceAsContention(error: unknown): never {
  throw signsOf(error).includes('23505') ? contention() : error;
}

/** The SQLSTATE, Prisma and system codes of an error, which say nothing of the data. */
export function codesOf(error: unknown): string[] {
  return [...new Set(signsOf(error).filter((sign) => /^([\dA-Z]{5}|E[A-Z_]+)$/.test(sign)))];
}

export const databaseAway = (): Problem => new Problem('unavailable', { code: 'database-unavailable' });
