import type { CalendarDate } from '#actuarial';
import type { ImportRun } from '../staging/import-run.ts';
import { addNotes, englishPattern } from '../staging/notes.ts';

/** An extract may cover only some products, so only their policies can be missing from it. */
export async function noteAbsentPolicies(
  { tx, id }: ImportRun,
  products: Set<string>,
  asAt: CalendarDate,
): Promise<void> {
  const note = { code: 'absent-from-file', date: '%1$s' } as const;
  await tx.$executeRaw`
    INSERT INTO import_notes (import_id, row, kind, policy_number, message, message_coded)
    SELECT ${id}::uuid, 0, 'absent', policy_number, format(${englishPattern(note)}, as_of),
           jsonb_build_object('code', ${note.code}::text, 'date', as_of)
    FROM (SELECT policy_number, as_of FROM policies JOIN policy_heads USING (policy_number, version)
          WHERE as_of < ${asAt}::text::date AND in_force AND mirrored
            AND NOT EXISTS (SELECT FROM staged WHERE key = policies.policy_number) OFFSET 0) absent
    WHERE (SELECT policy #>> '{product,id}' FROM current_policies WHERE policy_number = absent.policy_number) = ANY (${[...products]}::text[])`;
}

/** Compares the mirrored book of the file's products before and after. Policies that it leaves out are in both. */
export async function noteTenfoldChange(run: ImportRun): Promise<void> {
  const jumps = await run.tx.$queryRaw<Record<'currency' | 'before' | 'after', string>[]>`
    SELECT currency, sum(before)::text AS before, sum(after)::text AS after
    FROM (SELECT currency, 0 AS before, amount AS after FROM staged WHERE change IS NOT NULL
          UNION ALL
          SELECT heads.currency, sum_assured, 0 FROM policy_heads heads JOIN staged ON key = heads.policy_number
          WHERE in_force AND mirrored AND change IS NOT NULL
          UNION ALL
          SELECT currency, sum_assured, sum_assured FROM policy_heads JOIN import_notes USING (policy_number)
          WHERE import_id = ${run.id}::uuid AND kind = 'absent') sums
    GROUP BY currency
    HAVING least(sum(before), sum(after)) > 0 AND greatest(sum(before), sum(after)) >= 10 * least(sum(before), sum(after))
    ORDER BY currency`;
  await addNotes(
    run,
    jumps.map((jump) => ({ row: 0, kind: 'warning', message: { code: 'book-unlikely', ...jump } })),
  );
}
