import { type TableLookup, lookUpIn } from '#actuarial';
import type { Product, VersionRef } from '#contracts';
import type { CoverKind, RatedProduct } from '../model/cover.ts';
import { decreasingTerm } from './decreasing-term/decreasing-term.ts';
import { endowment } from './endowment/endowment.ts';
import { familyIncome } from './family-income/family-income.ts';
import { fixedAnnuity } from './fixed-annuity/fixed-annuity.ts';
import { medical } from './medical/medical.ts';
import { term } from './term/term.ts';
import { variableAnnuity } from './variable-annuity/variable-annuity.ts';
import { wholeLife } from './whole-life/whole-life.ts';

type Plan = Product['plan'];
type TermsOf<Kind extends Plan> = Product & { plan: Kind };

/** The one place that asks what kind a cover is. A plan that the wire accepts and this lacks does not compile. */
export const COVER_KINDS: { [Kind in Plan]: CoverKind<TermsOf<Kind>> } = {
  term,
  endowment,
  'whole-life': wholeLife,
  'decreasing-term': decreasingTerm,
  'family-income': familyIncome,
  medical,
  'fixed-annuity': fixedAnnuity,
  'variable-annuity': variableAnnuity,
};

export function rateProduct<Kind extends Plan>(
  ref: VersionRef,
  terms: TermsOf<Kind>,
  tables: TableLookup,
): RatedProduct {
  const plan: Kind = terms.plan;
  return COVER_KINDS[plan](ref, terms, tables);
}

/** A draft, or a product that a request gives in full. It has no version. */
export function unpublishedProduct(terms: Product, tables: TableLookup = lookUpIn(new Map())): RatedProduct {
  return rateProduct({ id: terms.id, version: 0 }, terms, tables);
}
