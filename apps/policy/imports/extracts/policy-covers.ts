import { sameJson } from '#contracts';
import { InputError } from '#errors';
import type { Layout } from '#intake';
import type { RiderRow } from '#rules';
import { POLICY_FIELDS } from './extract-fields.ts';
import { type Given, withPlainTerms, withTermForms } from './extract-terms.ts';
import type { Line } from './policy-lines.ts';
import { GROUPS, GROUP_FIELD_NAMES, inGroup, isBlank, isRiderRow } from './rider-columns.ts';

export type RecordLine = Extract<Line, { kind: 'record' }>;
type Cells = Record<string, unknown>;

/** Where a file has a cover, and the headers that it has there. */
export interface CoverPlace {
  row: number;
  layout: Layout;
}

export interface ListedRider extends RiderRow {
  place: CoverPlace;
  given: Given;
}

export class FaultAt extends Error {
  constructor(
    readonly place: CoverPlace,
    readonly fault: InputError,
  ) {
    super(fault.message);
  }
}

function at<Result>(place: CoverPlace, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new FaultAt(place, error) : error;
  }
}

/** A rider's row may have its own. Any other field is the policy's, which that row can only repeat. */
const OF_A_COVER = new Set<string>([...GROUP_FIELD_NAMES, 'renewalGuarantee', 'paidToDate']);
const OF_THE_POLICY = Object.keys(POLICY_FIELDS).filter(
  (name) => !OF_A_COVER.has(name) && name !== 'coverType',
);

interface Shape {
  layout: Layout;
  gives: RiderRow['gives'];
  /** Each field that has a column or a default, with its name in the file's records. */
  names: [own: string, inFile: string][];
}

/** Takes apart a policy's rows, in a file that has these fields, into its main cover and its riders. */
export class PolicyCovers {
  /** Whether each row has columns for all its policy's riders, or for one of them. */
  readonly hasGroups: boolean;
  /** Whether a policy may have several rows. */
  readonly hasSeveralRows: boolean;
  private readonly groups: Shape[];
  private readonly unnumbered: Shape;
  private readonly ownRow: Shape;

  constructor(
    private readonly layout: Layout,
    fields: string[],
  ) {
    const shapeOf = (group: string, inherited: string[] = []): Shape => {
      const names = GROUP_FIELD_NAMES.map((name): [string, string] => [name, inGroup(group, name)]).filter(
        ([, name]) => fields.includes(name),
      );
      const given = withTermForms([...inherited, ...names.map(([own]) => own)]);
      const headers = GROUP_FIELD_NAMES.map(
        (name) =>
          [
            name,
            layout.columns[inGroup(group, name)] ??
              (inherited.includes(name) ? layout.columns[name] : undefined) ??
              inGroup(group, name),
          ] as const,
      );
      return {
        names,
        gives: (name) => given.has(name),
        layout: { ...layout, columns: { ...layout.columns, ...Object.fromEntries(headers) } },
      };
    };
    this.unnumbered = shapeOf('');
    this.groups = GROUPS.slice(1)
      .map((group) => shapeOf(group))
      .filter(({ names }) => names.length > 0);
    this.ownRow = shapeOf(
      '',
      fields.filter((name) => OF_A_COVER.has(name)),
    );
    this.hasSeveralRows = fields.includes('coverType') || fields.includes('riderProduct');
    this.hasGroups =
      this.groups.some(({ gives }) => gives('product')) ||
      (!fields.includes('coverType') &&
        this.unnumbered.gives('product') &&
        this.unnumbered.gives('sumAssured'));
  }

  of(lines: RecordLine[]): { main: RecordLine; riders: ListedRider[] } {
    const { layout } = this;
    const [main, ...repeats] = lines.filter(({ values }) => !isRiderRow(values));
    if (!main)
      throw new FaultAt(
        { row: lines[0]?.row ?? 0, layout },
        new InputError({ code: 'rider-without-main' }, 'policyNumber'),
      );
    if (this.groups.length === 0 && this.unnumbered.names.length === 0 && lines.length === 1)
      return { main, riders: [] };

    // A join of policies and riders repeats the main cover beside each rider.
    const withoutRider = ({ values }: RecordLine): Cells =>
      Object.fromEntries(
        Object.entries(values).filter(([name]) => !this.unnumbered.names.some(([, own]) => own === name)),
      );
    for (const line of repeats)
      if (isBlank((line.values as Cells).riderProduct) || !sameJson(withoutRider(line), withoutRider(main))) {
        const message = {
          code: 'duplicate-policy-row',
          policyNumber: main.values.policyNumber,
          other: main.row,
        } as const;
        throw new FaultAt({ row: line.row, layout }, new InputError(message, 'policyNumber'));
      }
    const riders = [
      ...this.groups.map((shape) => this.inColumns(main, shape)),
      ...lines.map((line) =>
        isRiderRow(line.values) ? this.onOwnRow(line, main) : this.inColumns(line, this.unnumbered),
      ),
    ];
    return { main, riders: riders.filter((rider) => rider !== undefined) };
  }

  private inColumns({ row, values }: RecordLine, shape: Shape): ListedRider | undefined {
    const cells: Cells = {};
    for (const [own, name] of shape.names) cells[own] = (values as Cells)[name];
    // A main cover's row may repeat its own code where a rider's has the rider's.
    if (cells.product === values.product && cells.sumAssured === undefined) return undefined;
    return riderOf(cells, shape, row, values);
  }

  private onOwnRow({ row, values }: RecordLine, main: RecordLine): ListedRider | undefined {
    const shape = this.ownRow;
    const [own, ofMain] = [values as Cells, main.values as Cells];
    const cells: Cells = Object.fromEntries(Object.entries(own).filter(([name]) => OF_A_COVER.has(name)));
    const differs = (name: string, value: unknown, other: unknown): FaultAt =>
      new FaultAt(
        { row, layout: this.layout },
        new InputError({ code: 'covers-differ', value: textOf(value), other: textOf(other) }, name),
      );
    const inGroups = this.groups.flatMap(({ names }) => names.map(([, name]) => name));
    for (const name of [...OF_THE_POLICY, ...inGroups])
      if (!isBlank(own[name]) && !sameJson(own[name], ofMain[name]))
        throw differs(name, own[name], ofMain[name]);
    // Where the rider has a column of its own, the usual one may repeat the main cover's.
    for (const [name, inFile] of shape.names) {
      const usual = isBlank(own[name]) || sameJson(own[name], ofMain[name]) ? undefined : own[name];
      if (usual !== undefined && !isBlank(own[inFile]) && !sameJson(usual, own[inFile]))
        throw differs(name, usual, own[inFile]);
      cells[name] = own[inFile] ?? usual;
    }
    return riderOf(cells, shape, row, main.values);
  }
}

const textOf = (value: unknown): string =>
  typeof value === 'string' ? value : JSON.stringify(value ?? '-').replaceAll('"', '');

/** One with no product, sum or premium is an empty place. */
function riderOf(all: Cells, { layout, gives }: Shape, row: number, main: Given): ListedRider | undefined {
  if ([all.product, all.sumAssured, all.premium].every(isBlank)) return undefined;
  const { id, ...cells } = all;
  const place = { row, layout };
  return at(place, () => {
    const lacking = ['product', 'sumAssured'].find((name) => isBlank(cells[name]));
    if (lacking) throw new InputError({ code: 'rider-incomplete' }, lacking);
    const given = cells as Given;
    // A single premium as its paying term must be the policy's mode, and a term is told from an age by the age at issue.
    const { premiumMode } = main;
    const terms = withPlainTerms(
      Object.assign({}, given, { premiumMode, issueAge: given.issueAge ?? main.issueAge }),
    );
    return {
      id: id as string | undefined,
      row: Object.assign(terms, { issueAge: isBlank(given.issueAge) ? undefined : given.issueAge }),
      gives,
      place,
      given,
    };
  });
}
