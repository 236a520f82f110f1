import type { ProblemDetails } from '#contracts';
import { CodedError, type Message } from '#errors';

/** The server did not do what was asked. Without a `status`, it did not answer. */
export class ApiError extends CodedError {
  override readonly name = 'ApiError';

  constructor(
    message: Message,
    readonly status?: number,
    readonly rule?: string,
  ) {
    super(message);
  }
}

/** A problem's `detail` is in the language that the request asked for, whichever codes its release has. */
export async function errorOf(response: Response): Promise<ApiError> {
  const { url, status } = response;
  const problem = (await response.json().catch(() => undefined)) as Partial<ProblemDetails> | undefined;
  return new ApiError(
    problem?.detail === undefined
      ? { code: 'server-answered-status', url, status: `${status} ${response.statusText}` }
      : { code: 'text', text: problem.detail },
    status,
    problem?.rule,
  );
}
