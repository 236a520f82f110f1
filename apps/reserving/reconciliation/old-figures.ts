import { Injectable } from '@nestjs/common';
import { OLD_FIGURES_STATED, type OldFigures } from '#contracts';
import { OnEvent, type Received } from '#messaging';
import { type Sql, bulk } from '#platform';

@Injectable()
export class OldFiguresReceiver {
  /** Takes them in any order, and before or after their policies. */
  @OnEvent(OLD_FIGURES_STATED)
  async receive(tx: Sql, events: Received<OldFigures>[]): Promise<void> {
    for (const { data } of events) {
      const latest = [...new Map(data.policies.map((one) => [one.policyNumber, one])).values()];
      await bulk(tx).$executeRaw`
        INSERT INTO old_figures (policy_number, as_at, revision, figures)
        SELECT figures ->> 'policyNumber', ${data.asAt}::text::date, ${data.revision}::int, figures
        FROM json_array_elements(${JSON.stringify(latest)}::json) figures ORDER BY 1
        ON CONFLICT (policy_number, as_at) DO UPDATE SET revision = excluded.revision, figures = excluded.figures
          WHERE old_figures.revision <= excluded.revision`;
    }
  }
}
