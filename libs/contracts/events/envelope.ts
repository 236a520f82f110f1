import { z } from 'zod';

/** CloudEvents 1.0 in its structured JSON form. */
export const cloudEvent = z.object({
  specversion: z.literal('1.0'),
  id: z.string().min(1),
  source: z.string().min(1),
  type: z.string().min(1),
  subject: z.string().optional(),
  time: z.string().optional(),
  datacontenttype: z.string().optional(),
  correlationid: z.string().optional().describe('Shared by all that one request led to.'),
  causationid: z.string().optional().describe('The event or request that led to this one.'),
  traceparent: z.unknown().optional().describe('W3C trace context, from the request that led to this.'),
  tracestate: z.unknown().optional(),
  data: z.unknown().optional(),
});
export type CloudEvent = z.infer<typeof cloudEvent>;

/** Event types that share a topic and the shape of their data. */
export interface EventFamily<Data> {
  topic: string;
  summary: string;
  types: string[];
  data: z.ZodType<Data>;
  keyOf: (data: Data) => string;
  /** Which of `types` carries `data`. Not needed where there is only one. */
  typeOf?: (data: Data) => string;
}

export function eventFamily<Data>(family: EventFamily<Data>): EventFamily<Data> {
  return family;
}
