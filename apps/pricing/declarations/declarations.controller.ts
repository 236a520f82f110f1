import { Body, Controller, Param } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type Declarations,
  type DividendScaleRequest,
  type LoanRateRequest,
  declarations,
  declaredLoanRate,
  declaredScale,
  dividendScaleRequest,
  identifier,
  loanRateRequest,
} from '#contracts';
import { Route, STAFF, Write, type WriteRequest } from '#platform';
import { ProductDeclarations } from './declarations.ts';

@ApiTags('pricing')
@Controller('v1/products/:id')
export class DeclarationsController {
  constructor(private readonly declared: ProductDeclarations) {}

  @Route('POST', 'dividend-scales', {
    summary: "Declare a year's dividend scale, or correct it",
    access: ['actuary'],
    status: 201,
    returns: declaredScale,
  })
  declareScale(
    @Param('id', { schema: identifier }) id: string,
    @Body({ schema: dividendScaleRequest }) scale: DividendScaleRequest,
    @Write() write: WriteRequest,
  ): Promise<Declarations['dividendScales'][number]> {
    return this.declared.declareScale(id, scale, write);
  }

  @Route('POST', 'loan-rates', {
    summary: 'Declare a loan rate, or correct it',
    access: ['actuary'],
    status: 201,
    returns: declaredLoanRate,
  })
  declareLoanRate(
    @Param('id', { schema: identifier }) id: string,
    @Body({ schema: loanRateRequest }) rate: LoanRateRequest,
    @Write() write: WriteRequest,
  ): Promise<Declarations['loanRates'][number]> {
    return this.declared.declareLoanRate(id, rate, write);
  }

  @Route('GET', 'declarations', {
    summary: "List a product's dividend scales and loan rates",
    access: STAFF,
    returns: declarations,
  })
  list(@Param('id', { schema: identifier }) id: string): Promise<Declarations> {
    return this.declared.list(id);
  }
}
