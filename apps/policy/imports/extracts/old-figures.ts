import { Injectable } from '@nestjs/common';
import type { CalendarDate } from '#actuarial';
import {
  MAIN_COVER,
  OLD_FIGURES_STATED,
  type OldFigures,
  type PolicyFigures,
  type PolicyState,
  isInForce,
  oldFigures,
  validate,
} from '#contracts';
import { type HistoryBatch, Republishes } from '#messaging';
import { bulk, inBatches } from '#platform';
import type { ExtractRow } from '#rules';
import type { Tx } from '../../infrastructure/tx.ts';
import type { ImportRun } from '../staging/import-run.ts';
import type { Given } from './extract-terms.ts';

// The old system's figures are no part of a policy: they change every month, and would make a version of each.

const POLICIES_PER_EVENT = 250;
const NAMES = ['premium', 'cashValue', 'reserve'] as const;

type Figures = NonNullable<PolicyFigures['total']>;

/** A premium column alone does not count, so that a plain extract sends nothing. */
export const hasOldFigures = (fields: string[]): boolean =>
  fields.some((name) => /^(rider\d*O|o)ld[A-Z]/.test(name));

const figuresIn = (given: Given, premium: string | undefined): Figures => ({
  premium: given.oldPremium ?? premium,
  cashValue: given.oldCashValue,
  reserve: given.oldPremiumReserve ?? given.oldReserve,
});

/** A figure on the main row is the main cover's if any rider has its own, and otherwise the whole policy's. */
export function oldFiguresOf(
  main: Given,
  { policyNumber, premium, totalPremium }: ExtractRow,
  policy: PolicyState,
  riders: { id: string; given: Given }[],
): PolicyFigures | undefined {
  const own = figuresIn(main, premium);
  const ofRiders = riders.map(({ id, given }) => ({ id, ...figuresIn(given, given.premium) }));
  const ofMain: Figures = {};
  const total: Figures = { premium: own.premium === undefined ? totalPremium : undefined };
  for (const name of NAMES) {
    const isMains =
      (name === 'premium' && main.oldPremium === undefined) ||
      ofRiders.some((rider) => rider[name] !== undefined);
    if (own[name] !== undefined) (isMains ? ofMain : total)[name] = own[name];
  }
  const hasAny = (figures: Figures): boolean => NAMES.some((name) => figures[name] !== undefined);
  const covers = [{ id: MAIN_COVER, ...ofMain }, ...ofRiders].filter(hasAny);
  const all = [total, ...covers];
  // An ended policy matters only if the old system still holds something for it.
  const matters = isInForce(policy.status)
    ? all.some(hasAny)
    : all.some((one) => Number(one.reserve ?? 0) !== 0);
  if (!matters) return undefined;
  const figures = {
    policyNumber,
    total: hasAny(total) ? total : undefined,
    covers: covers.length > 0 ? covers : undefined,
  };
  return validate(oldFigures.shape.policies.element, figures);
}

/** Those of the staged rows, changed or not. A later import outranks an earlier one. */
export async function publishOldFigures(
  { tx, id, origin, outbox }: ImportRun,
  asAt: CalendarDate,
): Promise<void> {
  const { serial } = await tx.import.findUniqueOrThrow({ where: { id }, select: { serial: true } });
  const batches = inBatches<{ key: string; figures: PolicyFigures | null }>(
    (last) => bulk(tx).$queryRaw`
      SELECT key, content -> 'figures' AS figures FROM staged
      WHERE key > ${last?.key ?? ''} AND change IS NOT NULL ORDER BY key LIMIT ${POLICIES_PER_EVENT}`,
  );
  for await (const rows of batches) {
    const event = { asAt, revision: serial, policies: rows.flatMap(({ figures }) => figures ?? []) };
    if (event.policies.length === 0) continue;
    await tx.$executeRaw`INSERT INTO stated_figures (event) VALUES (${JSON.stringify(event)}::json)`;
    await outbox.publish(tx, origin, OLD_FIGURES_STATED, [event]);
  }
}

@Injectable()
export class OldFiguresHistory {
  @Republishes(OLD_FIGURES_STATED, { position: 5 })
  async figures(tx: Tx, after = '0', only?: string[]): Promise<HistoryBatch<OldFigures>> {
    const rows = await tx.$queryRaw<{ serial: number; event: OldFigures }[]>`
      SELECT serial, event FROM stated_figures WHERE serial > ${Number(after)} ORDER BY serial LIMIT 10`;
    const wanted = only && new Set(only);
    const events = rows
      .map(({ event }) => ({
        ...event,
        policies: event.policies.filter(({ policyNumber }) => wanted?.has(policyNumber) ?? true),
      }))
      .filter(({ policies }) => policies.length > 0);
    return { events, last: rows.at(-1)?.serial.toString() };
  }
}
