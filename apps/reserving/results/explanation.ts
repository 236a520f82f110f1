import { InputError, formatAmounts, lastDayOf } from '#actuarial';
import { type CatalogueReader, PolicyOnDate, tableRef, versionsOf, watchMarket } from '#book';
import type { ReserveExplanation } from '#contracts';
import { found } from '#platform';
import type { Valuer } from '../methods/valuer.ts';
import { type Run, basisRefOf } from '../runs/valuations.ts';
import type { Tx } from '../tx.ts';

/** Values one policy again, as its run did, and shows the working. */
export async function explainReserve(
  tx: Tx,
  run: Run,
  policyNumber: string,
  valuer: Valuer,
  reader: CatalogueReader,
): Promise<ReserveExplanation> {
  const result = await tx.valuationResult.findUnique({
    where: { valuation_policyNumber: { valuation: run.serial, policyNumber } },
  });
  const { policyVersion, exception, premiumReserve } = found(
    result,
    `policy ${policyNumber} in force in this valuation`,
  );
  if (exception !== null) throw new InputError(`Policy ${policyNumber} could not be valued. ${exception}`);
  const [version] = await versionsOf(tx, policyNumber, policyVersion - 1, 1);
  const { policy } = found(version, 'such version of the policy');

  return reader.run((catalogue) => {
    const market = watchMarket(catalogue);
    const now = new PolicyOnDate(policy, lastDayOf(run.month), market.catalogue);
    const { method, rule, amounts, parts, workings } = valuer.value(now);
    const shown = workings();
    const { mortality, guaranteeMortality = mortality } = rule.terms;
    return {
      policyNumber,
      date: now.date,
      currency: policy.currency,
      sumAssured: policy.sumAssured,
      method,
      rule: rule.number,
      interest: rule.basisFor(now).interest,
      amounts: formatAmounts({ ...amounts, ...parts }, policy.currency),
      matchesStored: amounts.premiumReserve.equals(String(premiumReserve)),
      ...shown,
      versions: {
        policy: policyVersion,
        product: policy.product,
        basis: basisRefOf(run),
        table: tableRef((shown.yearsWithDeathGuarantee ? guaranteeMortality : mortality)[policy.insured.sex]),
        market: market.used(),
      },
    };
  });
}
