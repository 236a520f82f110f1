import { type InjectionToken, Module, type Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { DocumentBuilder, type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import { SETTINGS } from '#platform';
import { HOST_CONTROLLERS } from './http-app.ts';
import { ALL_VITALS } from './routes/health.controller.ts';
import { type ServiceDefinition, controllersOf } from './service.ts';

@Module({})
class RoutesModule {}

function needsOf(controller: Type): InjectionToken[] {
  return (Reflect.getMetadata('design:paramtypes', controller) ?? []) as InjectionToken[];
}

/** Describes the services' routes without starting them. */
export async function openApiDocument(services: ServiceDefinition[]): Promise<OpenAPIObject> {
  const controllers = [...HOST_CONTROLLERS, ...services.flatMap(controllersOf)];
  const needs = new Set([SETTINGS, ALL_VITALS, ...controllers.flatMap(needsOf)]);
  const providers = [...needs].map((provide) => ({ provide, useValue: {} }));
  const app = await NestFactory.create(
    { module: RoutesModule, controllers, providers },
    new FastifyAdapter(),
    {
      logger: false,
      abortOnError: false,
    },
  );
  const about = new DocumentBuilder()
    .setTitle('Hoken')
    .setDescription('Life insurance policy administration. `hoken token create` gives a token for Authorize.')
    .setVersion('1')
    .addBearerAuth()
    .build();
  return SwaggerModule.createDocument(app, about);
}
