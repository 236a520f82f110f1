import 'reflect-metadata';
import { randomUUID } from 'node:crypto';
import multipart from '@fastify/multipart';
import { type DynamicModule, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { asyncApiDocument } from '#contracts';
import { AccessGuard, type Authenticator, type Logger, ProblemFilter, ValidationPipe } from '#platform';
import { FAULTS, HealthController } from './health.controller.ts';

const BODY_LIMIT_BYTES = 1024 * 1024;

@Module({ controllers: [HealthController] })
class HostModule {}

function serveOpenApi(app: NestFastifyApplication): void {
  const about = new DocumentBuilder()
    .setTitle('Hoken')
    .setDescription('Life insurance policy administration. `hoken token create` gives a token for Authorize.')
    .setVersion('1')
    .addBearerAuth()
    .build();
  SwaggerModule.setup('docs', app, () => SwaggerModule.createDocument(app, about), {
    jsonDocumentUrl: 'openapi.json',
    raw: ['json'],
    customSiteTitle: 'Hoken API',
    swaggerOptions: { validatorUrl: null, defaultModelsExpandDepth: 0 },
  });
}

export async function createHttpApp(
  modules: DynamicModule[],
  {
    authenticator,
    faults,
    log,
  }: { authenticator: Authenticator; faults: () => Promise<string[]>; log: Logger },
): Promise<NestFastifyApplication> {
  const problems = new ProblemFilter(log);
  const adapter = new FastifyAdapter({
    frameworkErrors: (error: Error, _request: unknown, reply: FastifyReply) => problems.send(error, reply),
    bodyLimit: BODY_LIMIT_BYTES,
    genReqId: () => randomUUID(),
    routerOptions: { maxParamLength: 500 },
  });
  const root = { module: HostModule, imports: modules, providers: [{ provide: FAULTS, useValue: faults }] };
  const app = await NestFactory.create<NestFastifyApplication>(root, adapter, {
    logger: false,
    abortOnError: false,
  });
  await app.register(multipart);
  app.useGlobalGuards(new AccessGuard(authenticator));
  app.useGlobalPipes(new ValidationPipe());
  app.useGlobalFilters(problems);
  serveOpenApi(app);
  adapter.getInstance().get('/asyncapi.json', () => asyncApiDocument());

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
