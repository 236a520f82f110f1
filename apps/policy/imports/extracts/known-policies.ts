import type { CalendarDate } from '#actuarial';
import type { ImportRequest, ImportSummary, PolicyState } from '#contracts';
import { bulk } from '#platform';
import { type Extracted, FROM_EXTRACT, PolicyOnDate, type Supplied, inferSupplied, needOn } from '#rules';
import type { Head } from '../../record/recorder.ts';
import type { ImportRun } from '../staging/import-run.ts';

export interface Known extends Head {
  /** The latest version that came from outside. Absent for a policy that was issued here. */
  extracted?: Extracted & { effectiveDate: CalendarDate };
}

interface Row extends Head {
  effectiveDate: CalendarDate;
  supplied: Supplied | null;
  /** For a policy that is administered here, the version that it came with. */
  opening: { policy: PolicyState; effectiveDate: CalendarDate } | null;
  /** Only where `supplied` has to be inferred. */
  importIds: string[] | null;
}

/** Finds what earlier extracts said of policies. */
export class KnownPolicies {
  private readonly fieldsOfImports = new Map<string, string[]>();

  /** `gives` tells the fields of the file that is being imported, if there is one. */
  constructor(
    private readonly run: ImportRun,
    private readonly gives: (field: string) => boolean = () => false,
  ) {}

  async find(policyNumbers: string[]): Promise<Map<string, Known>> {
    const rows = await bulk(this.run.tx).$queryRaw<Row[]>`
      SELECT policy_number AS "policyNumber", version, accounting_month AS "accountingMonth", as_of::text AS "asOf", policy, supplied,
             effective_date::text AS "effectiveDate",
             (SELECT json_build_object('policy', policy, 'effectiveDate', effective_date) FROM versions_of(head.policy_number)
              WHERE NOT head.mirrored AND transaction_type = ANY (${FROM_EXTRACT}::text[]) LIMIT 1) AS opening,
             (SELECT json_agg(outline ->> 'importId') FROM versions_of(head.policy_number)
              WHERE supplied IS NULL AND transaction_type = ANY (${FROM_EXTRACT}::text[])) AS "importIds"
      FROM unnest(${policyNumbers}::text[]) AS wanted,
           LATERAL (SELECT * FROM policies JOIN current_policies USING (policy_number, version) WHERE policy_number = wanted LIMIT 1) head`;
    const known = new Map<string, Known>();
    for (const { effectiveDate, supplied, opening, importIds, ...head } of rows) {
      const isMirrored = head.policy.administration === 'mirrored';
      const version = isMirrored ? { policy: head.policy, effectiveDate } : opening;
      const extracted = version && {
        ...version,
        supplied:
          supplied ??
          (await this.infer(version.policy, isMirrored ? head.asOf : version.effectiveDate, importIds ?? [])),
      };
      known.set(head.policyNumber, { ...head, extracted: extracted ?? undefined });
    }
    return known;
  }

  private async infer(policy: PolicyState, asAt: CalendarDate, importIds: string[]): Promise<Supplied> {
    const fields = new Set<string>();
    for (const id of importIds) for (const field of await this.fieldsOf(id)) fields.add(field);
    // Its cell may always have been empty, and an empty one now must not then move the policy.
    if (this.gives('productVersion')) fields.delete('productVersion');
    const catalogue = await this.run.catalogue.load([needOn(policy)]);
    return inferSupplied(new PolicyOnDate(policy, asAt, catalogue), (field) => fields.has(field));
  }

  private async fieldsOf(id: string): Promise<string[]> {
    let fields = this.fieldsOfImports.get(id);
    if (!fields) {
      const { request, summary } = await this.run.tx.import.findUniqueOrThrow({ where: { id } });
      const { mapping } = request as Partial<ImportRequest>;
      fields = Object.keys({ ...(summary as ImportSummary).layout?.columns, ...mapping?.defaults });
      this.fieldsOfImports.set(id, fields);
    }
    return fields;
  }
}
