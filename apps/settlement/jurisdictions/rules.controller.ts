import { Body, Controller, Param } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type Jurisdiction,
  type Licence,
  type PublishedJurisdiction,
  identifier,
  jurisdiction,
  licence,
  publishedJurisdiction,
} from '#contracts';
import { Route, STAFF, Write, type WriteRequest } from '#platform';
import { Registers } from './registers.ts';

@ApiTags('settlement')
@Controller('v1')
export class RulesController {
  constructor(private readonly registers: Registers) {}

  @Route('POST', 'jurisdictions', {
    summary: "Publish a version of a jurisdiction's rules",
    access: ['actuary'],
    status: 201,
    returns: publishedJurisdiction,
  })
  publish(
    @Body({ schema: jurisdiction }) content: Jurisdiction,
    @Write() write: WriteRequest,
  ): Promise<PublishedJurisdiction> {
    return this.registers.publishJurisdiction(content, write);
  }

  @Route('GET', 'jurisdictions/:id', {
    summary: "Read a jurisdiction's rules",
    access: [...STAFF, 'seller', 'bidder'],
    returns: publishedJurisdiction,
  })
  read(@Param('id', { schema: identifier }) id: string): Promise<PublishedJurisdiction> {
    return this.registers.readJurisdiction(id);
  }

  @Route('POST', 'licences', {
    summary: 'Record, renew or withdraw a licence',
    access: ['operator'],
    status: 201,
    returns: licence,
  })
  license(@Body({ schema: licence }) request: Licence, @Write() write: WriteRequest): Promise<Licence> {
    return this.registers.recordLicence(request, write);
  }
}
