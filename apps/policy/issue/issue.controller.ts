import { Body, Controller } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { type IssueOutcome, type IssueRequest, issueOutcome, issueRequest } from '#contracts';
import { Route, Write, type WriteRequest } from '#platform';
import { PolicyIssuer } from './policy-issuer.ts';

@ApiTags('policy')
@Controller('v1/policies')
export class IssueController {
  constructor(private readonly issuer: PolicyIssuer) {}

  @Route('POST', '', {
    summary: 'Issue a policy, with its first premium paid',
    access: ['operator'],
    status: 201,
    returns: issueOutcome,
  })
  issue(
    @Body({ schema: issueRequest }) request: IssueRequest,
    @Write() write: WriteRequest,
  ): Promise<IssueOutcome> {
    return this.issuer.issue(request, write);
  }
}
