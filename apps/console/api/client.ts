import createFetchClient, { type MethodResponse, type Middleware } from 'openapi-fetch';
import createQueryClient from 'openapi-react-query';
import type { components, paths } from '../generated/openapi.ts';
import { language } from '../language/language.ts';
import { bearerToken, forgetToken } from './sign-in.ts';

export type Schemas = components['schemas'];
type PathsWith<Method extends string> = {
  [Path in keyof paths]: paths[Path] extends Record<Method, object> ? Path : never;
}[keyof paths];

/** The body that a route answers with. */
export type Answer<Path extends PathsWith<'get'>> = MethodResponse<typeof client, 'get', Path>;
export type PostAnswer<Path extends PathsWith<'post'>> = MethodResponse<typeof client, 'post', Path>;

/** A request that was refused, or without a `problem`, was not answered by a service. */
export class Failure extends Error {
  constructor(readonly problem?: Schemas['Problem']) {
    super(problem?.detail);
  }

  get isPassing(): boolean {
    return !this.problem || this.problem.status === 503;
  }
}

/** A write whose outcome is unknown keeps its key, so that pressing the button again cannot do it twice. */
const unanswered = new Map<string, string>();
const writes = new WeakMap<Request, string>();

const middleware: Middleware = {
  async onRequest({ request }) {
    request.headers.set('authorization', `Bearer ${(await bearerToken()) ?? ''}`);
    request.headers.set('accept-language', language());
    if (request.method !== 'POST' || request.headers.get('content-type')?.startsWith('multipart/')) return;
    const write = `${request.url} ${await request.clone().text()}`;
    const key = unanswered.get(write) ?? crypto.getRandomValues(new Uint32Array(4)).join('-');
    unanswered.set(write, key);
    writes.set(request, write);
    request.headers.set('idempotency-key', key);
  },
  async onResponse({ request, response }) {
    if (response.status < 500) unanswered.delete(writes.get(request) ?? '');
    if (response.ok) return;
    if (response.status === 401) await forgetToken();
    const isProblem = response.headers.get('content-type')?.includes('problem+json');
    throw new Failure(isProblem ? ((await response.json()) as Schemas['Problem']) : undefined);
  },
  onError: ({ error }) => (error instanceof DOMException ? error : new Failure()),
};

export const client = createFetchClient<paths>();
client.use(middleware);

export const api = createQueryClient(client);

/** For `refetchInterval`: asks again for as long as the answer is still changing. */
export function pollWhile<Data>(
  changing: (data: Data) => boolean,
  everyMs = 500,
): (query: { state: { data?: Data } }) => number | false {
  return ({ state: { data } }) => data !== undefined && changing(data) && everyMs;
}
