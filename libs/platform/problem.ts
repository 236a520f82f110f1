import { CodedError, type Message } from '#errors';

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

export type ProblemType = keyof typeof STATUSES;

/** A request that cannot be met, for a reason other than its own content. */
export class Problem extends CodedError {
  readonly status: (typeof STATUSES)[ProblemType];

  constructor(
    readonly type: ProblemType,
    detail: Message,
  ) {
    super(detail);
    this.status = STATUSES[type];
  }
}

export function found<Value>(value: Value | null | undefined, missing: Message): Value {
  if (value === null || value === undefined) throw new Problem('not-found', missing);
  return value;
}
