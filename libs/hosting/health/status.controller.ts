import { Controller, type Type } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { type ServiceName, type ServiceStatus, serviceStatus } from '#contracts';
import { Route, STAFF } from '#platform';
import { ServiceHealth } from './service-health.ts';

export function statusController(service: ServiceName): Type {
  @ApiTags(service)
  @Controller(`v1/${service}/status`)
  class StatusController {
    constructor(private readonly health: ServiceHealth) {}

    @Route('GET', '', {
      summary: "Read the service's faults, backlog and lag",
      access: STAFF,
      returns: serviceStatus,
      operationId: `read-${service}-status`,
    })
    read(): Promise<ServiceStatus> {
      return this.health.status();
    }
  }
  return StatusController;
}
