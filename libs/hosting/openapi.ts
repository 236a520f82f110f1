import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { DocumentBuilder, type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import { rootModule } from './host.module.ts';
import type { ServiceDefinition } from './service/definition.ts';

/** Describes the services' routes without starting them. */
export async function openApiDocument(services: ServiceDefinition[]): Promise<OpenAPIObject> {
  const app = await NestFactory.create(rootModule(services), new FastifyAdapter(), {
    preview: true,
    logger: false,
    abortOnError: false,
  });
  const about = new DocumentBuilder()
    .setTitle('Hoken')
    .setDescription('Life insurance policy administration. `hoken token create` gives a token for Authorize.')
    .setVersion('1')
    .addBearerAuth()
    .build();
  return SwaggerModule.createDocument(app, about);
}
