import { z } from 'zod';
import { capitalRun } from '../capital-runs.ts';
import { catalogueItem } from '../catalogue.ts';
import { refusedRequest } from '../change-requests.ts';
import { contingencyYear } from '../contingency.ts';
import { count } from '../fields.ts';
import { confirmation } from '../imports.ts';
import { closedPeriod, refusedRestatement, restatedPeriod } from '../periods.ts';
import { policyVersion } from '../policies.ts';
import { projectionRun } from '../projections.ts';
import { oldFigures } from '../reconciliation.ts';
import { saleStep } from '../sales.ts';
import { acceptedQuote } from '../surrenders.ts';
import { TRANSACTION_TYPES } from '../transactions.ts';
import { valuation } from '../valuations.ts';
import { eventFamily } from './envelope.ts';

export const ITEM_PUBLISHED = eventFamily({
  topic: 'hoken.catalogue',
  summary: 'A new immutable version of a catalogue item.',
  types: ['hoken.catalogue.item-published.v1'],
  data: catalogueItem,
  keyOf: ({ kind, id }) => `${kind}/${id}`,
});

const policyEventType = (transactionType: string): string => `hoken.policy.${transactionType}.v1`;

export const POLICY_CHANGED = eventFamily({
  topic: 'hoken.policies',
  summary: "A transaction, and the policy's whole state after it.",
  types: TRANSACTION_TYPES.map(policyEventType),
  data: policyVersion,
  keyOf: ({ policyNumber }) => policyNumber,
  typeOf: ({ transaction }) => policyEventType(transaction.type),
});

export const REQUEST_REFUSED = eventFamily({
  topic: 'hoken.policies',
  summary: 'A change that another service asked for was not made.',
  types: [policyEventType('request-refused')],
  data: refusedRequest,
  keyOf: ({ policyNumber }) => policyNumber,
});

export const POLICIES_CONFIRMED = eventFamily({
  topic: 'hoken.policies',
  summary: 'An extract showed these versions of mirrored policies unchanged. The key is the first of them.',
  types: [policyEventType('confirmed')],
  data: confirmation,
  keyOf: ({ policies }) => String(policies[0]?.policyNumber),
});

export const OLD_FIGURES_STATED = eventFamily({
  topic: 'hoken.policies',
  summary:
    "Another system's premiums, cash values and reserves, to reconcile with. The key is the first policy.",
  types: [policyEventType('old-figures-stated')],
  data: oldFigures,
  keyOf: ({ policies }) => String(policies[0]?.policyNumber),
});

export const QUOTE_ACCEPTED = eventFamily({
  topic: 'hoken.surrenders',
  summary: 'A binding quote was accepted, and the record is asked to pay it.',
  types: ['hoken.surrender.quote-accepted.v1'],
  data: acceptedQuote,
  keyOf: ({ value }) => value.policyNumber,
});

export const SALE_STEPPED = eventFamily({
  topic: 'hoken.settlements',
  summary: 'A sale was awarded, or has ended. In between, the record pays nothing out.',
  types: ['awarded', 'finalised', 'rescinded', 'unpaid'].map((step) => `hoken.sale.${step}.v1`),
  data: saleStep,
  keyOf: ({ policyNumber }) => policyNumber,
  typeOf: ({ step }) => `hoken.sale.${step}.v1`,
});

export const PERIOD_CLOSED = eventFamily({
  topic: 'hoken.periods',
  summary: 'A month is shut, and these totals describe its book.',
  types: ['hoken.period.closed.v1'],
  data: closedPeriod,
  keyOf: ({ month }) => month,
});

export const PERIOD_RESTATED = eventFamily({
  topic: 'hoken.periods',
  summary: 'A further close of a month, which names the versions that replace the wrong ones.',
  types: ['hoken.period.restated.v1'],
  data: restatedPeriod,
  keyOf: ({ month }) => month,
});

export const SHARD_ASSIGNED = eventFamily({
  topic: 'hoken.valuation-work',
  summary: 'One shard of a valuation is ready for any reserving replica.',
  types: ['hoken.valuation.shard-assigned.v1'],
  data: z.object({ valuationId: z.uuid(), shard: count }),
  keyOf: ({ valuationId, shard }) => `${valuationId}/${shard}`,
});

export const VALUATION_FINISHED = eventFamily({
  topic: 'hoken.valuations',
  summary: 'A valuation has its totals, has failed, or has been approved with its journal lines.',
  types: ['hoken.valuation.completed.v1', 'hoken.valuation.failed.v1', 'hoken.valuation.approved.v1'],
  data: valuation,
  keyOf: ({ id }) => id,
  typeOf: ({ status }) => `hoken.valuation.${status}.v1`,
});

export const ADEQUACY_BOOKED = eventFamily({
  topic: 'hoken.valuations',
  summary: "AG39's top-up was booked into a completed valuation. These totals replace its earlier ones.",
  types: ['hoken.valuation.adequacy-booked.v1'],
  data: valuation,
  keyOf: ({ id }) => id,
});

export const CONTINGENCY_BOOKED = eventFamily({
  topic: 'hoken.valuations',
  summary: "A fiscal year's contingency reserves have been booked, with their journal lines.",
  types: ['hoken.contingency.booked.v1'],
  data: contingencyYear,
  keyOf: ({ basis }) => `contingency/${basis.id}`,
});

export const RESTATEMENT_REFUSED = eventFamily({
  topic: 'hoken.valuations',
  summary: 'A restatement came after its month was approved, so its versions count from the next month.',
  types: ['hoken.valuation.restatement-refused.v1'],
  data: refusedRestatement,
  keyOf: ({ valuation: id }) => id,
});

export const CAPITAL_SHARD_ASSIGNED = eventFamily({
  topic: 'hoken.capital-work',
  summary: 'One shard of a capital run is ready for any reserving replica.',
  types: ['hoken.capital.shard-assigned.v1'],
  data: z.object({ runId: z.uuid(), shard: count }),
  keyOf: ({ runId, shard }) => `${runId}/${shard}`,
});

export const PROJECTION_SHARD_ASSIGNED = eventFamily({
  topic: 'hoken.capital-work',
  summary: 'One shard of a projection of cash flows is ready for any reserving replica.',
  types: ['hoken.projection.shard-assigned.v1'],
  data: z.object({ runId: z.uuid(), shard: count }),
  keyOf: ({ runId, shard }) => `${runId}/${shard}`,
});

export const PROJECTION_FINISHED = eventFamily({
  topic: 'hoken.valuations',
  summary: 'A projection of cash flows has its figures, has failed, or was cancelled.',
  types: ['completed', 'failed', 'cancelled'].map((status) => `hoken.projection.${status}.v1`),
  data: projectionRun,
  keyOf: ({ id }) => id,
  typeOf: ({ status }) => `hoken.projection.${status}.v1`,
});

export const CAPITAL_FINISHED = eventFamily({
  topic: 'hoken.valuations',
  summary: 'A capital run has its figures, has failed, or was cancelled.',
  types: ['completed', 'failed', 'cancelled'].map((status) => `hoken.capital.${status}.v1`),
  data: capitalRun,
  keyOf: ({ id }) => id,
  typeOf: ({ status }) => `hoken.capital.${status}.v1`,
});
