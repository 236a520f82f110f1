import type { FastifyRequest } from 'fastify';

/** W3C trace context. Hoken adds no spans of its own, so it passes on what it is given. */
export interface Trace {
  traceparent: string;
  tracestate?: string;
}

const TRACEPARENT = /^00-(?!0{32})[\da-f]{32}-(?!0{16})[\da-f]{16}-[\da-f]{2}$/;
const TRACESTATE = /^[ -~]{1,512}$/;

/** From a request's headers or an event's attributes. What is not well formed is ignored, as the standard asks. */
export function traceIn({ traceparent, tracestate }: Record<string, unknown>): Trace | undefined {
  if (typeof traceparent !== 'string' || !TRACEPARENT.test(traceparent)) return undefined;
  return {
    traceparent,
    ...(typeof tracestate === 'string' && TRACESTATE.test(tracestate) && { tracestate }),
  };
}

/** A request that brings no trace starts one, whose id is its own. */
export function traceOf({ id, headers }: FastifyRequest): Trace {
  const digits = id.replaceAll('-', '');
  return traceIn(headers) ?? { traceparent: `00-${digits}-${digits.slice(16)}-00` };
}

export const traceIdOf = ({ traceparent }: Trace): string => traceparent.slice(3, 35);
