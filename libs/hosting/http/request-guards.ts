import rateLimit from '@fastify/rate-limit';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import {
  type Authenticator,
  Problem,
  type Settings,
  type Watchdog,
  checkJsonLimits,
  databaseAway,
  isStaff,
} from '#platform';

const MINUTE_MS = 60_000;

/** The route's pattern is asked, since an address can be spelt in many ways. */
const isApi = ({ routeOptions: { url = '' } }: FastifyRequest): boolean =>
  url.startsWith('/v1/') || url === '/metrics';

/** Each user has an allowance a minute. Requests without a good token share one for their address, and take from nobody else's. */
async function limitRates(
  server: FastifyInstance,
  authenticator: Authenticator,
  settings: Settings,
): Promise<void> {
  await server.register(rateLimit, {
    global: false,
    cache: 50_000,
    timeWindow: MINUTE_MS,
    async keyGenerator({ headers, ip }) {
      const caller = await authenticator.callerOf(headers.authorization).catch(() => undefined);
      return caller ? `${isStaff(caller) ? 'staff' : 'outsider'} ${caller.subject}` : `address ${ip}`;
    },
    max: (_request, key) =>
      key.startsWith('staff') ? settings.HOKEN_STAFF_RATE : settings.HOKEN_OUTSIDER_RATE,
  });
  const count = server.createRateLimit();
  server.addHook('onRequest', async (request, reply) => {
    // Behind a proxy, every visitor's console comes from one address, and one of them must not use it up for all.
    if (/^\/(health|console)/.test(request.routeOptions.url ?? '')) return;
    const allowance = await count(request);
    if (allowance.isAllowed || !allowance.isExceeded) return;
    reply.header('retry-after', allowance.ttlInSeconds);
    throw new Problem('too-many-requests', {
      code: 'rate-limit-reached',
      limit: allowance.max,
      seconds: allowance.ttlInSeconds,
    });
  });
}

/** What a request must get past before its route sees it. Roles are the business of `AccessGuard`. */
export async function guardRequests(
  server: FastifyInstance,
  {
    authenticator,
    watchdog,
    settings,
  }: { authenticator: Authenticator; watchdog: Watchdog; settings: Settings },
): Promise<void> {
  await limitRates(server, authenticator, settings);
  server.addHook('onRequest', (request, reply, done) => {
    if (isApi(request)) reply.headers({ 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' });
    const needsDatabase =
      isApi(request) && !['/v1/session', '/metrics'].includes(request.routeOptions.url ?? '');
    done(watchdog.isDown && needsDatabase ? databaseAway() : undefined);
  });
  server.addHook('preValidation', (request, _reply, done) => {
    checkJsonLimits(request.body);
    done();
  });
}
