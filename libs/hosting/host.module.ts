import { type DynamicModule, Global, Module } from '@nestjs/common';
import { DiscoveryModule } from '@nestjs/core';
import { Clock, SETTINGS, type Settings } from '#platform';
import { CalculationThread } from './calculation/calculation-thread.ts';
import { HealthController } from './health/health.controller.ts';
import { HostHealth } from './health/host-health.ts';
import { MetricsController } from './health/metrics.controller.ts';
import { Metrics } from './health/metrics.ts';
import { SessionController } from './http/session.controller.ts';
import type { ServiceDefinition } from './service/definition.ts';
import { HandlerDiscovery } from './service/handler-discovery.ts';
import { HOSTED_SERVICES, type HostedService } from './service/hosted-service.ts';

interface HostParts {
  settings: Settings;
  clock: Clock;
  calculationThread: CalculationThread;
  metrics: Metrics;
  health: HostHealth;
  services: HostedService[];
}

/** What a process has one of, however many services it runs. */
@Global()
@Module({
  imports: [DiscoveryModule],
  controllers: [HealthController, MetricsController, SessionController],
  providers: [HandlerDiscovery],
})
class HostModule {}

@Module({})
class RootModule {}

/** The application: the host's module beside each service's. Without `parts` it can only be described, not run. */
export function rootModule(definitions: ServiceDefinition[], parts?: HostParts): DynamicModule {
  const providers = [
    { provide: SETTINGS, useValue: parts?.settings },
    { provide: Clock, useValue: parts?.clock },
    { provide: CalculationThread, useValue: parts?.calculationThread },
    { provide: Metrics, useValue: parts?.metrics },
    { provide: HostHealth, useValue: parts?.health },
    { provide: HOSTED_SERVICES, useValue: parts?.services },
  ];
  return {
    module: RootModule,
    imports: [
      { module: HostModule, providers, exports: providers },
      ...definitions.map(({ module }) => module),
    ],
  };
}
