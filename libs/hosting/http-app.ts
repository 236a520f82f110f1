import 'reflect-metadata';
import { randomUUID } from 'node:crypto';
import multipart from '@fastify/multipart';
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyReply } from 'fastify';
import {
  AccessGuard,
  type Authenticator,
  Clock,
  JSON_LIMITS,
  ProblemFilter,
  SETTINGS,
  ValidationPipe,
  traceIdOf,
  traceOf,
} from '#platform';
import { guardRequests } from './guards.ts';
import { Metrics } from './metrics.ts';
import { servePages } from './pages.ts';
import { ALL_VITALS, HealthController } from './routes/health.controller.ts';
import { MetricsController } from './routes/metrics.controller.ts';
import { SessionController } from './routes/session.controller.ts';
import type { OpenService, Surroundings } from './service.ts';

/** For the whole of a request to arrive, which may be a file of a gigabyte. */
const REQUEST_TIMEOUT_MS = 15 * 60_000;

export const HOST_CONTROLLERS = [HealthController, MetricsController, SessionController];

@Module({ controllers: HOST_CONTROLLERS })
class HostModule {}

export async function createHttpApp(
  services: OpenService[],
  surroundings: Surroundings & { authenticator: Authenticator; metrics: Metrics },
): Promise<NestFastifyApplication> {
  const { authenticator, metrics, settings, clock, log } = surroundings;
  const problems = new ProblemFilter(log);
  const adapter = new FastifyAdapter({
    frameworkErrors: (error: Error, _request: unknown, reply: FastifyReply) => problems.send(error, reply),
    bodyLimit: JSON_LIMITS.bytes,
    requestTimeout: REQUEST_TIMEOUT_MS,
    genReqId: () => randomUUID(),
    routerOptions: { maxParamLength: 500 },
  });
  const root = {
    module: HostModule,
    imports: services.map(({ module }) => module),
    providers: [
      { provide: ALL_VITALS, useValue: services.map(({ vitals }) => vitals) },
      { provide: SETTINGS, useValue: settings },
      { provide: Metrics, useValue: metrics },
      { provide: Clock, useValue: clock },
    ],
  };
  const app = await NestFactory.create<NestFastifyApplication>(root, adapter, {
    logger: false,
    abortOnError: false,
  });
  await app.register(multipart);
  app.useGlobalGuards(new AccessGuard(authenticator));
  app.useGlobalPipes(new ValidationPipe());
  app.useGlobalFilters(problems);
  const server = adapter.getInstance();
  await guardRequests(server, surroundings);
  // The route's pattern is recorded, not the address: that may hold someone's name.
  server.addHook('onResponse', (request, { statusCode: status, elapsedTime }, done) => {
    const {
      id: requestId,
      method,
      routeOptions: { url: route = 'none' },
    } = request;
    metrics.observe(method, route, status, elapsedTime / 1000);
    const entry = {
      requestId,
      traceId: traceIdOf(traceOf(request)),
      method,
      route,
      status,
      ms: Math.round(elapsedTime),
    };
    log[/^\/(health|metrics|console)/.test(route) ? 'debug' : 'info'](entry, 'request');
    done();
  });
  await servePages(app, settings);
  return app;
}
