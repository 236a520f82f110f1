import { Body, Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type Page,
  type PageQuery,
  type SaveMappingRequest,
  type SavedMapping,
  identifier,
  page,
  pageQuery,
  saveMappingRequest,
  savedMapping,
} from '#contracts';
import { type Caller, Route, STAFF, Who, Write, type WriteRequest } from '#platform';
import { IMPORTERS } from '../import-job.ts';
import { SavedMappings } from './saved-mappings.ts';

@ApiTags('policy')
@Controller('v1/imports/mappings')
export class MappingsController {
  constructor(private readonly mappings: SavedMappings) {}

  @Route('POST', '', {
    summary: "Save an import's mapping under a name",
    access: IMPORTERS.policies,
    status: 201,
    returns: savedMapping,
  })
  save(
    @Body({ schema: saveMappingRequest }) request: SaveMappingRequest,
    @Who() caller: Caller,
    @Write() write: WriteRequest,
  ): Promise<SavedMapping> {
    return this.mappings.save(request, caller, write);
  }

  @Route('GET', '', { summary: 'List the saved mappings', access: STAFF, returns: page(savedMapping) })
  list(@Query({ schema: pageQuery }) query: PageQuery): Promise<Page<SavedMapping>> {
    return this.mappings.list(query);
  }

  @Route('GET', ':name', { summary: 'Read a saved mapping', access: STAFF, returns: savedMapping })
  read(@Param('name', { schema: identifier }) name: string): Promise<SavedMapping> {
    return this.mappings.read(name);
  }

  @Route('POST', ':name/removal', {
    summary: 'Remove a saved mapping',
    access: IMPORTERS.policies,
    status: 200,
    returns: savedMapping,
  })
  remove(
    @Param('name', { schema: identifier }) name: string,
    @Who() caller: Caller,
    @Write() write: WriteRequest,
  ): Promise<SavedMapping> {
    return this.mappings.remove(name, caller, write);
  }
}
