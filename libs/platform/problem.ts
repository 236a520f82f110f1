const STATUSES = {
  'malformed-request': 400,
  unauthenticated: 401,
  forbidden: 403,
  'not-found': 404,
  conflict: 409,
  'too-large': 413,
  'invalid-request': 422,
  refused: 422,
  'idempotency-key-reused': 422,
  'too-many-requests': 429,
  internal: 500,
  'replica-behind': 503,
  unavailable: 503,
} as const;

export type ProblemCode = keyof typeof STATUSES;

/** A request that cannot be met, for a reason other than its own content. */
export class Problem extends Error {
  readonly status: number;

  constructor(
    readonly code: ProblemCode,
    detail: string,
  ) {
    super(detail);
    this.status = STATUSES[code];
  }
}

export function found<Value>(value: Value | null | undefined, what: string): Value {
  if (value === null || value === undefined) throw new Problem('not-found', `There is no ${what}.`);
  return value;
}
