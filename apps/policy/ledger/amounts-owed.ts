import { Injectable } from '@nestjs/common';
import { Amount, formatAmounts } from '#actuarial';
import type { AmountsOwed, AmountsOwedQuery, Page } from '#contracts';
import { Database, pageOf } from '#platform';
import type { Tx } from '../infrastructure/tx.ts';

/** What corrections and returned payments have left owing, by policy. */
@Injectable()
export class AmountsOwedReader {
  constructor(private readonly database: Database<Tx>) {}

  async list({ cursor = '', limit, policyNumber }: AmountsOwedQuery): Promise<Page<AmountsOwed>> {
    const rows = await this.database.client.$queryRaw<AmountsOwed[]>`
      SELECT policy_number AS "policyNumber", currency, refund::text, to_recover::text AS "toRecover" FROM amounts_owed
      WHERE policy_number > ${cursor} AND (${policyNumber}::text IS NULL OR policy_number = ${policyNumber}) AND (refund <> 0 OR to_recover <> 0)
      ORDER BY policy_number LIMIT ${limit}`;
    const items = rows.map((row) => ({
      ...row,
      ...formatAmounts(
        { refund: new Amount(row.refund), toRecover: new Amount(row.toRecover) },
        row.currency,
      ),
    }));
    return pageOf(items, limit, (last) => last.policyNumber);
  }
}
