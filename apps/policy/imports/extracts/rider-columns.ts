import type { Mapping } from '#contracts';
import { InputError } from '#errors';
import { type Field, type Layout, field } from '#intake';

// A group of columns describes one rider. Its fields are the main cover's with a prefix: rider2SumAssured is 特約2保険金額.

const NUMBERED_GROUPS = 12;
/** The first has no number. It also serves a rider that has a row of its own. */
export const GROUPS = ['', ...Array.from({ length: NUMBERED_GROUPS }, (_, index) => String(index + 1))];

/** What a group may hold, with the words that follow 特約 or "rider" besides the main cover's headers. */
const GROUP_FIELDS = {
  id: ['no', 'number', '番号', '枝番'],
  product: ['code', 'plan', 'plan code', 'コード', '種類', '種類コード'],
  productVersion: [],
  sumAssured: ['amount', 'sum', 'face', 'daily benefit', '金額', '日額', '入院日額', '給付金日額'],
  premium: [],
  issueDate: ['start date', 'effective date', 'added on', '付加日', '中途付加日', '開始日'],
  renewedOn: [],
  termYears: ['期間'],
  ...{ termToAge: [], termUnit: [], payingYears: [], payingToAge: [], payingUnit: [] },
  ...{ issueAge: ['age', '年齢'], sex: [], birthDate: [], insuredName: [], rateClass: [] },
  ...{ extraPerThousand: [], mortalityRating: [], reducedBenefit: [], hospitalDaysPaid: [] },
  ...{ status: [], endedOn: [] },
  ...{ oldPremium: [], oldCashValue: [], oldReserve: [], oldPremiumReserve: [] },
};

export type GroupField = keyof typeof GROUP_FIELDS;
export const GROUP_FIELD_NAMES = Object.keys(GROUP_FIELDS) as GroupField[];

export const inGroup = (group: string, name: string): string =>
  `rider${group}${name.charAt(0).toUpperCase()}${name.slice(1)}`;

function headersIn(group: string, header: string): string[] {
  const rider = /^[ -~]+$/.test(header) ? 'rider ' : '特約';
  if (group === '') return [rider + header];
  const forms = [`${rider}${group} ${header}`, `${rider}${header} ${group}`];
  return rider === '特約' ? [...forms, `第${group}特約${header}`] : forms;
}

/** The fields of every group, given the main cover's. */
export function riderColumns(
  main: Record<Exclude<GroupField, 'id'>, Field>,
): Record<`rider${string}`, Field<unknown, false>> {
  const fields = GROUPS.flatMap((group, index) =>
    GROUP_FIELD_NAMES.map((name) => {
      const like = name === 'id' ? field.text() : main[name];
      const headers = [...GROUP_FIELDS[name], name, ...like.headers].flatMap((header) =>
        headersIn(group, header),
      );
      const own = inGroup(group, 'product');
      const offeredAfter =
        name !== 'product' ? own : index > 1 ? inGroup(GROUPS[index - 1] ?? '', name) : undefined;
      return [inGroup(group, name), { ...like, headers, required: false, offeredAfter }] as const;
    }),
  );
  return Object.fromEntries(fields);
}

/** Fixed-width files fill an unused code or amount with zeros. */
export const isBlank = (value: unknown): boolean =>
  value === undefined || value === 0 || (typeof value === 'string' && /^0+$/.test(value));

/** Without a column that says so, it is one that names a rider and gives no sum for it beside the row's own. */
export function isRiderRow({ coverType, riderProduct, riderSumAssured }: Record<string, unknown>): boolean {
  return coverType === undefined
    ? !isBlank(riderProduct) && riderSumAssured === undefined
    : coverType === 'rider';
}

const ABOUT_RIDERS = /特約|主特|\brider(s|\d+)?\b/;
/** Medical cover beside the main cover, whether or not its header calls it a rider. */
const DAILY_BENEFIT = /(入院|給付).*日額|\bdaily (hospital )?benefit\b/;
const NAME_OR_COUNT = /特約\d*(名称?|件?数)\d*$|\b(name|description|count)( ?\d+)?$|^number of/;
const OTHER_LIFE =
  /被保険者(区分|型|種別)|配偶者|家族型|\b(spouse|child|covered (person|life)|insured (type|role))\b/;

/** No column about riders is passed over, but for the names and the count of those that are read. */
export function suspectedRiderField(words: string, isRead: (field: string) => boolean): string | undefined {
  const readsRiders = ['coverType', 'riderProduct', 'rider1Product'].some(isRead);
  if (readsRiders && OTHER_LIFE.test(words)) return 'riderInsuredName';
  if (DAILY_BENEFIT.test(words)) return 'riderSumAssured';
  return ABOUT_RIDERS.test(words) && !(readsRiders && NAME_OR_COUNT.test(words)) ? 'riderProduct' : undefined;
}

/** The codes and scales of `riderProduct` and the like serve every group. Codes fall back on the main cover's. */
export function withRiderGroups(mapping: Mapping): Mapping {
  const [values, scales] = [{ ...mapping.values }, { ...mapping.scales }];
  for (const name of GROUP_FIELD_NAMES) {
    const codes = values[inGroup('', name)] ?? values[name];
    const scale = scales[inGroup('', name)];
    for (const group of GROUPS) {
      if (codes) values[inGroup(group, name)] ??= codes;
      if (scale !== undefined) scales[inGroup(group, name)] ??= scale;
    }
  }
  return { ...mapping, values, scales };
}

/** The policy's own fields that are sums assured too. */
const OTHER_SUMS = ['paidUpAdditions', 'livingNeedsPaid'];

/** A unit that is stated for the main cover's amount may or may not be meant for the other covers' too. */
export function checkRiderUnits({ columns, scales = {} }: Layout, mapping: Mapping): void {
  const check = (own: string, name: string, scale: number | string | undefined): void => {
    const header = columns[own];
    if (scale === undefined || header === undefined) return;
    if ((scales[own] ?? mapping.scales?.[own]) === undefined && !/円|yen|jpy|usd|\$/i.test(header))
      throw new InputError({ code: 'rider-scale-unclear', header, name, scale: String(scale) });
  };
  for (const name of GROUP_FIELD_NAMES) {
    const scale = scales[name] ?? (name === 'premium' ? scales.mainPremium : undefined);
    for (const group of GROUPS) check(inGroup(group, name), inGroup('', name), scale);
  }
  for (const name of OTHER_SUMS) check(name, name, scales.sumAssured);
}
