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
  type Logger,
  ProblemFilter,
  SETTINGS,
  type Settings,
  ValidationPipe,
} from '#platform';
import { ALL_VITALS, HealthController } from './health.controller.ts';
import { servePages } from './pages.ts';
import type { OpenService } from './service.ts';
import { SessionController } from './session.controller.ts';

const BODY_LIMIT_BYTES = 1024 * 1024;

export const HOST_CONTROLLERS = [HealthController, SessionController];

@Module({ controllers: HOST_CONTROLLERS })
class HostModule {}

export async function createHttpApp(
  services: OpenService[],
  {
    authenticator,
    settings,
    clock,
    log,
  }: { authenticator: Authenticator; settings: Settings; clock: Clock; log: Logger },
): Promise<NestFastifyApplication> {
  const problems = new ProblemFilter(log);
  const adapter = new FastifyAdapter({
    frameworkErrors: (error: Error, _request: unknown, reply: FastifyReply) => problems.send(error, reply),
    bodyLimit: BODY_LIMIT_BYTES,
    genReqId: () => randomUUID(),
    routerOptions: { maxParamLength: 500 },
  });
  const root = {
    module: HostModule,
    imports: services.map(({ module }) => module),
    providers: [
      { provide: ALL_VITALS, useValue: services.map(({ vitals }) => vitals) },
      { provide: SETTINGS, useValue: settings },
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
  await servePages(app, settings);

  // The route's pattern is logged, not the address: that may hold someone's name.
  adapter.getInstance().addHook('onResponse', (request, reply, done) => {
    const route = request.routeOptions.url;
    const entry = {
      requestId: request.id,
      method: request.method,
      route,
      status: reply.statusCode,
      ms: Math.round(reply.elapsedTime),
    };
    log[route?.startsWith('/health') ? 'debug' : 'info'](entry, 'request');
    done();
  });
  return app;
}
