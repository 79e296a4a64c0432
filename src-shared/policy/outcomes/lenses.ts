import type { Setting } from '../../admission/admit';
import { numbersOver } from '../../admission/rules/formulas';
import type { Population } from '../../behaviour/population';
import { formulaError } from '../../market/formula/parse';
import { formulaFor, variablesOf } from '../../market/formula/scope';
import { selectStudents } from '../../market/formula/terms';
import { EVERYONE, MOST_TYPES, type OutcomesSpec } from '../../market/input/outcomes-spec';
import type { Market } from '../../market/market';
import { within } from '../../text/errors';
import { msg } from '../../text/message';
import { attributeNamed } from '../attribute-named';
import { areasOf, partitionBy, type Areas, type Partition } from './areas';

/** The ways in which results are broken down. Every array has one value a student, or a school, in the data. */
export interface Lenses {
  /** The first is everyone. A student who is known only as a rival for seats is in none. */
  groups: { name: string; members: Uint8Array; students: number }[];
  deciles?: Partition;
  areas?: Areas;
  types?: Partition;
  peers: { attribute: string; values: Float64Array }[];
  /** The attribute that holds a school's fee. */
  fee?: string;
  hasDistance: boolean;
}

/** Equal incomes stay together, in the decile of their middle. */
export function decilesOf(incomes: Float64Array): Partition {
  const sorted = incomes.filter((income) => !Number.isNaN(income)).sort();
  const decile = new Map<number, number>();
  for (let from = 0, to = 0; from < sorted.length; from = to) {
    while (sorted[to] === sorted[from]) to++;
    decile.set(sorted[from], Math.floor((5 * (from + to)) / sorted.length));
  }
  return {
    names: Array.from({ length: 10 }, (_, at) => String(at + 1)),
    partOf: Int32Array.from(incomes, (income) => decile.get(income) ?? -1),
  };
}

/** The attribute that the study names for a role, or else a usable one that has the role's own name. */
export function attributeFor(
  market: Market,
  spec: OutcomesSpec,
  role: 'income' | 'area' | 'type' | 'fee' | 'distance',
): string | undefined {
  if (role !== 'distance' && spec[role] !== undefined) return spec[role] ?? undefined;
  const all = variablesOf(market);
  const owners = { income: ['student'], area: ['student'], type: ['school'], fee: ['school'], distance: ['pair'] }[
    role
  ];
  const found = all.find(({ name, owner, levels, sources }) => {
    const readable = sources.every(({ attribute }) => attribute.kind === 'text' || !attribute.unreadable);
    const fits = role === 'area' || (role === 'type' ? !!levels && levels.length <= MOST_TYPES : !levels);
    return name.toLowerCase() === role && owners.includes(owner) && readable && fits;
  });
  return found && formulaFor(found, all);
}

export function lensesOf(
  { market, groups }: Setting,
  spec: OutcomesSpec,
  { counted, schoolTypes, peerAttributes }: Pick<Population, 'counted' | 'schoolTypes' | 'peerAttributes'> = {},
): Lenses {
  const [income, area, type, fee, distance] = (['income', 'area', 'type', 'fee', 'distance'] as const).map((role) =>
    attributeFor(market, spec, role),
  );
  const known = (values: Float64Array): Float64Array =>
    values.map((value, student) => (counted?.[student] === 0 ? NaN : value));
  const numbers = (key: string, formula: string): Float64Array =>
    within(`outcomes.${key}`, () => known(numbersOver('student', market, formula)));
  const modelled = schoolTypes && !spec.type && { names: schoolTypes.levels, partOf: schoolTypes.levelOf };
  const types =
    modelled || (type === undefined ? undefined : within('outcomes.type', () => partitionBy('school', market, type)));
  if (types && types.names.length > MOST_TYPES)
    within('outcomes.type', () => {
      throw formulaError(
        type ?? '',
        msg('outcomes.values', { count: types.names.length }),
        msg('outcomes.chooseAttributeMost', { mostTypes: MOST_TYPES }),
      );
    });
  if (fee !== undefined) within('outcomes.fee', () => attributeNamed(market, fee));
  const areas = spec.area === null ? undefined : within('outcomes.area', () => areasOf(market, area, spec.boundaries));
  return {
    groups: [[EVERYONE, '1'], ...Object.entries(groups)].map(([name, formula]) => {
      const members = selectStudents(market, formula).map((member, student) => member & (counted?.[student] ?? 1));
      return { name, members, students: members.reduce((sum, member) => sum + member, 0) };
    }),
    deciles: income === undefined ? undefined : decilesOf(numbers('income', income)),
    areas: areas && { ...areas, partOf: areas.partOf.map((part, student) => (counted?.[student] === 0 ? -1 : part)) },
    types,
    peers:
      spec.peers?.map((attribute) => ({ attribute, values: numbers('peers', attribute) })) ??
      (peerAttributes ?? []).map(({ attribute, values }) => ({ attribute, values: known(values) })),
    fee,
    hasDistance: distance !== undefined,
  };
}
