import { Body, Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type ContingencyPreview,
  type ContingencyRules,
  type ContingencyYear,
  type ContingencyYearRequest,
  type Page,
  type PageQuery,
  type PublishedContingencyRules,
  type VersionQuery,
  contingencyPreview,
  contingencyRules,
  contingencyYear,
  contingencyYearRequest,
  identifier,
  month,
  page,
  pageQuery,
  publishedContingencyRules,
  versionQuery,
} from '#contracts';
import type { Language } from '#errors';
import { AcceptLanguage, Route, STAFF, Write, type WriteRequest } from '#platform';
import { ContingencyRuleVersions } from './contingency-rules.ts';
import { ContingencyYears } from './contingency-years.ts';

@ApiTags('reserving')
@Controller('v1/valuation-bases/:id')
export class ContingencyController {
  constructor(
    private readonly rules: ContingencyRuleVersions,
    private readonly years: ContingencyYears,
  ) {}

  @Route('POST', 'contingency-rules', {
    summary: 'Publish a version of the fiscal year and the factors for contingency reserves I to IV',
    access: ['actuary'],
    status: 201,
    returns: publishedContingencyRules,
  })
  publishRules(
    @Param('id', { schema: identifier }) basis: string,
    @Body({ schema: contingencyRules }) content: ContingencyRules,
    @Write() write: WriteRequest,
  ): Promise<PublishedContingencyRules> {
    return this.rules.publish(basis, content, write);
  }

  @Route('GET', 'contingency-rules', {
    summary: 'Read the rules for contingency reserves',
    access: STAFF,
    returns: publishedContingencyRules,
  })
  readRules(
    @Param('id', { schema: identifier }) basis: string,
    @Query({ schema: versionQuery }) query: VersionQuery,
  ): Promise<PublishedContingencyRules> {
    return this.rules.read(basis, query);
  }

  @Route('POST', 'contingency-previews', {
    summary: "Work out a fiscal year's contingency reserves, and keep nothing",
    access: ['actuary'],
    returns: contingencyPreview,
  })
  preview(
    @Param('id', { schema: identifier }) basis: string,
    @Body({ schema: contingencyYearRequest }) request: ContingencyYearRequest,
    @AcceptLanguage() language: Language,
  ): Promise<ContingencyPreview> {
    return this.years.preview(basis, request, language);
  }

  @Route('POST', 'contingency-years', {
    summary: "Book a fiscal year's contingency reserves, which locks them and publishes their journal",
    access: ['actuary'],
    status: 201,
    returns: contingencyYear,
  })
  book(
    @Param('id', { schema: identifier }) basis: string,
    @Body({ schema: contingencyYearRequest }) request: ContingencyYearRequest,
    @Write() write: WriteRequest,
  ): Promise<ContingencyYear> {
    return this.years.book(basis, request, write);
  }

  @Route('GET', 'contingency-years', {
    summary: 'List the fiscal years that are booked, earliest first',
    access: STAFF,
    returns: page(contingencyYear),
  })
  list(
    @Param('id', { schema: identifier }) basis: string,
    @Query({ schema: pageQuery }) query: PageQuery,
  ): Promise<Page<ContingencyYear>> {
    return this.years.list(basis, query);
  }

  @Route('GET', 'contingency-years/:yearEnd', {
    summary: 'Read a fiscal year that is booked',
    access: STAFF,
    returns: contingencyYear,
  })
  read(
    @Param('id', { schema: identifier }) basis: string,
    @Param('yearEnd', { schema: month }) yearEnd: string,
  ): Promise<ContingencyYear> {
    return this.years.read(basis, yearEnd);
  }
}
