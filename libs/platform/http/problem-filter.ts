import { STATUS_CODES } from 'node:http';
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { type FieldFault, type ProblemDetails, ValidationError } from '#contracts';
import { InputError, Refusal } from '#errors';
import { databaseAway, isOutage } from '../database/failures.ts';
import type { Logger } from '../logger.ts';
import { Problem } from '../problem.ts';

/** The status of an error that Nest, Fastify or one of its plugins raised. */
function frameworkStatus(error: Error): number | undefined {
  if (error instanceof HttpException) return error.getStatus();
  return 'statusCode' in error && typeof error.statusCode === 'number' ? error.statusCode : undefined;
}

function problemOf(error: unknown): Problem | undefined {
  if (error instanceof Problem) return error;
  if (error instanceof Refusal) return new Problem('refused', error.message);
  if (error instanceof InputError) return new Problem('invalid-request', error.message);
  if (isOutage(error)) return databaseAway();
  if (!(error instanceof Error)) return undefined;
  const status = frameworkStatus(error) ?? 500;
  if (status === 404) return new Problem('not-found', `${error.message}. The routes are listed at /docs.`);
  if (status === 413) return new Problem('too-large', error.message);
  return status < 500 ? new Problem('malformed-request', error.message) : undefined;
}

function fieldFaults(error: unknown): FieldFault[] | undefined {
  if (error instanceof ValidationError) return error.faults;
  return error instanceof InputError && error.field
    ? [{ field: error.field, message: error.message }]
    : undefined;
}

@Catch()
export class ProblemFilter implements ExceptionFilter {
  constructor(private readonly log: Logger) {}

  catch(error: unknown, host: ArgumentsHost): void {
    this.send(error, host.switchToHttp().getResponse());
  }

  send(error: unknown, reply: FastifyReply): void {
    let problem = problemOf(error);
    if (!problem) {
      this.log.error({ err: error, requestId: reply.request.id }, 'request failed');
      problem = new Problem(
        'internal',
        `Something went wrong. The log has it under request ${reply.request.id}.`,
      );
    }
    const { type: code, status, message: detail } = problem;
    const title = STATUS_CODES[status] ?? code;
    const body: ProblemDetails = {
      type: `urn:hoken:problem:${code}`,
      title,
      status,
      detail,
      rule: error instanceof Refusal ? error.rule : undefined,
      errors: fieldFaults(error),
    };
    // What is left of a refused upload would otherwise block its connection.
    reply.request.raw.unpipe().resume();
    if (status === 401) reply.header('www-authenticate', 'Bearer');
    if (status === 503 || (status === 429 && !reply.hasHeader('retry-after')))
      reply.header('retry-after', '1');
    void reply.status(status).type('application/problem+json').send(body);
  }
}
