import { Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type AsAtQuery,
  type Page,
  type PoliciesQuery,
  type PolicyVersion,
  type PolicyView,
  type SerialPageQuery,
  asAtQuery,
  page,
  policiesQuery,
  policyNumber,
  policyVersion,
  policyView,
  serialPageQuery,
} from '#contracts';
import type { Language } from '#errors';
import { AcceptLanguage, Route, STAFF } from '#platform';
import { PolicyReader } from './policy-reader.ts';

@ApiTags('policy')
@Controller('v1/policies')
export class PoliciesController {
  constructor(private readonly policies: PolicyReader) {}

  @Route('GET', '', {
    summary: 'List policies by number, or search them',
    access: STAFF,
    returns: page(policyVersion),
  })
  list(@Query({ schema: policiesQuery }) query: PoliciesQuery): Promise<Page<PolicyVersion>> {
    return this.policies.list(query);
  }

  @Route('GET', ':policyNumber', {
    summary: 'Read a policy, now or as it stood on a date',
    access: STAFF,
    returns: policyView,
  })
  read(
    @Param('policyNumber', { schema: policyNumber }) number: string,
    @Query({ schema: asAtQuery }) query: AsAtQuery,
    @AcceptLanguage() language: Language,
  ): Promise<PolicyView> {
    return this.policies.read(number, query, language);
  }

  @Route('GET', ':policyNumber/history', {
    summary: "Read a policy's history, oldest first",
    access: STAFF,
    returns: page(policyVersion),
  })
  history(
    @Param('policyNumber', { schema: policyNumber }) number: string,
    @Query({ schema: serialPageQuery }) query: SerialPageQuery,
  ): Promise<Page<PolicyVersion>> {
    return this.policies.history(number, query);
  }
}
