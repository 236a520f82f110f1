import { Body, Controller, Param } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type ChangeOutcome,
  type ChangeRequest,
  changeOutcome,
  changeRequest,
  policyNumber,
} from '#contracts';
import type { Language } from '#errors';
import { AcceptLanguage, Route, STAFF, Write, type WriteRequest } from '#platform';
import { ChangeRequests } from './change-requests.ts';

@ApiTags('policy')
@Controller('v1/policies/:policyNumber')
export class ChangesController {
  constructor(private readonly requests: ChangeRequests) {}

  @Route('POST', 'transactions', {
    summary: 'Change a policy',
    access: ['operator'],
    status: 201,
    returns: changeOutcome,
  })
  change(
    @Param('policyNumber', { schema: policyNumber }) number: string,
    @Body({ schema: changeRequest }) request: ChangeRequest,
    @Write() write: WriteRequest,
    @AcceptLanguage() language: Language,
  ): Promise<ChangeOutcome> {
    return this.requests.change(number, request, write, language);
  }

  @Route('POST', 'previews', {
    summary: 'Show what a change would do, without making it',
    access: STAFF,
    returns: changeOutcome,
  })
  preview(
    @Param('policyNumber', { schema: policyNumber }) number: string,
    @Body({ schema: changeRequest }) request: ChangeRequest,
    @AcceptLanguage() language: Language,
  ): Promise<ChangeOutcome> {
    return this.requests.preview(number, request, language);
  }
}
