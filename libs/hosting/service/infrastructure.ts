import type { ModuleMetadata, Provider, Type } from '@nestjs/common';
import type { ServiceName } from '#contracts';
import { Inbox, Outbox, Republisher } from '#messaging';
import { Background, Database } from '#platform';
import { Products, RETENTION, type Retention, WHOLE_RECORD } from '#replicas';
import { calculatorControllers } from '../calculation/calculators.controller.ts';
import { Calculators } from '../calculation/calculators.ts';
import { ServiceHealth } from '../health/service-health.ts';
import { statusController } from '../health/status.controller.ts';
import { deadLettersController } from '../repairs/dead-letters.controller.ts';
import { DeadLetters } from '../repairs/dead-letters.ts';
import { ReplicaRepairs } from '../repairs/replica-repairs.ts';
import { replicasController } from '../repairs/replicas.controller.ts';
import { HOSTED_SERVICES, type HostedService } from './hosted-service.ts';

function partOf(
  name: ServiceName,
  provide: Type,
  part: Exclude<keyof HostedService, 'start' | 'close'>,
): Provider {
  return {
    provide,
    inject: [HOSTED_SERVICES],
    useFactory: (services: HostedService[]) =>
      services.find(({ definition }) => definition.name === name)?.[part],
  };
}

/**
 * The metadata of a service's infrastructure module: its database, loops, outbox, inbox and `replicas`, and the
 * routes that every service has. Several services may share a process, so none of these is global.
 */
export function infrastructureOf(
  name: ServiceName,
  replicas: Type[] = [],
  retention: Retention = WHOLE_RECORD,
): ModuleMetadata {
  const exported = [
    partOf(name, Database, 'database'),
    partOf(name, Background, 'background'),
    partOf(name, Outbox, 'outbox'),
    partOf(name, Inbox, 'inbox'),
    Products,
    ...replicas,
  ];
  return {
    controllers: [
      ...calculatorControllers(name),
      statusController(name),
      deadLettersController(name),
      replicasController(name),
    ],
    providers: [
      ...exported,
      partOf(name, Republisher, 'republisher'),
      partOf(name, ServiceHealth, 'health'),
      { provide: RETENTION, useValue: retention },
      Calculators,
      DeadLetters,
      ReplicaRepairs,
    ],
    exports: exported,
  };
}
