import { type CalendarDate, InputError } from '#actuarial';
import { type Products, type RatedProduct, type VersionChooser, versionChooser } from '#book';
import { type PolicyState, ValidationError, isInForce, validate, versionRef } from '#contracts';
import type { Layout, Row } from '#intake';
import type { Sql } from '#platform';
import type { EXTRACT_FIELDS, ExtractRow } from './extract-fields.ts';
import { policyFromRow } from './extract-policy.ts';

/** A row that the user should know about. */
export interface Note {
  row: number;
  kind: 'bad' | 'ended' | 'ignored';
  policyNumber?: string;
  header?: string;
  message: string;
}

/** A row with a policy number. A bad one has no policy, but still counts when looking for duplicates. */
export interface StagedRow {
  row: number;
  policyNumber: string;
  policy?: PolicyState;
  inForce?: boolean;
}

/** Turns an extract's rows into policies and notes. */
export class ExtractReader {
  private readonly choosers = new Map<string, Promise<VersionChooser>>();

  constructor(
    private readonly sql: Sql,
    private readonly products: Products,
    private readonly layout: Layout,
    private readonly asAt: CalendarDate,
  ) {}

  async read(rows: Row<typeof EXTRACT_FIELDS>[]): Promise<{ staged: StagedRow[]; notes: Note[] }> {
    const staged: StagedRow[] = [];
    const notes: Note[] = [];
    for (const line of rows) {
      const { row } = line;
      if (line.kind === 'ignored') {
        notes.push({ row, kind: 'ignored', message: line.reason });
        continue;
      }
      const { policyNumber } = line.values;
      let policy: PolicyState | undefined;
      if (line.kind === 'bad') {
        notes.push(
          ...line.faults.map(({ column, message }): Note => ({
            row,
            kind: 'bad',
            policyNumber,
            header: column,
            message,
          })),
        );
      } else {
        try {
          const marks = Object.values<string>(line.currencyMarks ?? {});
          policy = policyFromRow(line.values, marks, await this.productOf(line.values), this.asAt);
        } catch (error) {
          notes.push(
            ...this.faultsOf(error).map((fault): Note => ({ row, kind: 'bad', policyNumber, ...fault })),
          );
        }
      }
      if (policyNumber !== undefined)
        staged.push({ row, policyNumber, policy, inForce: policy && isInForce(policy.status) });
    }
    return { staged, notes };
  }

  private async productOf({
    product: id,
    productVersion: version,
    issueDate,
  }: ExtractRow): Promise<RatedProduct> {
    if (version !== undefined)
      return this.products.version(this.sql, validate(versionRef, { id, version }, 'product'));
    const chooser = this.choosers.get(id) ?? versionChooser(this.sql, id);
    this.choosers.set(id, chooser);
    return this.products.version(this.sql, (await chooser)(issueDate));
  }

  private faultsOf(error: unknown): Pick<Note, 'header' | 'message'>[] {
    const headerOf = (field: string | undefined): string | undefined =>
      field && (this.layout.columns[field] ?? field);
    if (error instanceof ValidationError) {
      return error.faults.map(({ field, value, message }) => ({
        header: headerOf(field),
        message: value === undefined ? message : `${JSON.stringify(value)} cannot be used. ${message}`,
      }));
    }
    if (error instanceof InputError) return [{ header: headerOf(error.field), message: error.message }];
    throw error;
  }
}
