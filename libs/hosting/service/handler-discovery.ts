import { Inject, Injectable, type OnModuleInit, type Type } from '@nestjs/common';
import { MetadataScanner, ModulesContainer, Reflector } from '@nestjs/core';
import {
  EVENT_HANDLER,
  type Handler,
  type HandlerMetadata,
  type History,
  type HistoryMetadata,
  REPUBLISHED_HISTORY,
} from '#messaging';
import type { Sql } from '#platform';
import { HOSTED_SERVICES, HostedService } from './hosted-service.ts';

type NestModule = NonNullable<ReturnType<ModulesContainer['get']>>;
type Method = Handler<Sql, unknown> & History<Sql, unknown>;

/** A module and all that it imports, each after its own imports. */
function modulesUnder(module: NestModule, seen = new Set<NestModule>()): NestModule[] {
  if (seen.has(module)) return [];
  seen.add(module);
  return [...[...module.imports].flatMap((imported) => modulesUnder(imported, seen)), module];
}

/** Gives each service the `@OnEvent` and `@Republishes` methods of the providers under its root module. */
@Injectable()
export class HandlerDiscovery implements OnModuleInit {
  constructor(
    @Inject(HOSTED_SERVICES) private readonly services: HostedService[],
    private readonly modules: ModulesContainer,
    private readonly scanner: MetadataScanner,
    private readonly reflector: Reflector,
  ) {}

  onModuleInit(): void {
    for (const service of this.services)
      for (const provider of this.providersUnder(service.definition.module)) this.register(service, provider);
  }

  private providersUnder(root: Type): object[] {
    return [...this.modules.values()]
      .filter(({ metatype }) => metatype === root)
      .flatMap((module) => modulesUnder(module))
      .flatMap(({ providers }) => [...providers.values()].map(({ instance }): unknown => instance))
      .filter((instance) => typeof instance === 'object' && instance !== null);
  }

  private register({ inbox, republisher }: HostedService, provider: object): void {
    for (const name of this.scanner.getAllMethodNames(Object.getPrototypeOf(provider) as object | null)) {
      const method = Reflect.get(provider, name) as Method;
      const handler = this.reflector.get<HandlerMetadata | undefined>(EVENT_HANDLER, method);
      if (handler) inbox.on(handler.family, method.bind(provider), handler.delivery);
      const history = this.reflector.get<HistoryMetadata | undefined>(REPUBLISHED_HISTORY, method);
      if (history) republisher.add(history.position, history.family, method.bind(provider));
    }
  }
}
