import { namesIn, parseFormula } from '../../market/formula/parse';
import { variablesOf } from '../../market/formula/scope';
import { rowOf } from '../../market/formula/values';
import { choiceSetOf, positionInChoiceSet, UNPLACED, type Adjustment, type Market } from '../../market/market';
import { quantileOfSorted } from '../../numerics/summary';
import { pupils } from '../../text/cells';
import type { Warning } from '../../text/errors';
import { msg } from '../../text/message';
import type { ModelInput } from '../estimator';
import type { ModelSpec } from '../keys';

/** A home is out of the question when its nearest chosen school is this many times as far as nine in ten families' is. */
const TOO_FAR = 10;
/** In km. Where nearly everyone lives beside their school, ten times as far is still an ordinary journey. */
const LEAST_FENCE = 5;
const FEWEST_FAMILIES = 20;

export interface FarHomes {
  /** One value a student. */
  students: Uint8Array;
  count: number;
  /** Puts those families an ordinary distance from every school, so that distance explains nothing of their choices. */
  unknown: Adjustment;
}

function median(values: Float64Array): number {
  return quantileOfSorted(values.filter(Number.isFinite).sort(), 0.5);
}

function find(market: Market): FarHomes | undefined {
  const distance = variablesOf(market).find(({ name, owner }) => name.toLowerCase() === 'distance' && owner === 'pair');
  if (!distance || distance.levels) return undefined;
  const row = rowOf(market, distance.values());
  const { lists, students, schools } = market;
  const [nearest, average] = [0, 1].map(() => new Float64Array(students.ids.length).fill(NaN));
  for (let student = 0; student < nearest.length; student++) {
    const km = row(student).subarray(0, choiceSetOf(market, student).length);
    const listed = lists?.schools.subarray(lists.offsets[student], lists.offsets[student + 1]) ?? [];
    const placed = students.assigned?.[student] ?? UNPLACED;
    const chosen = listed.length > 0 ? listed : placed === UNPLACED ? choiceSetOf(market, student) : [placed];
    let least = Infinity;
    for (const school of chosen) least = Math.min(least, km[positionInChoiceSet(market, student, school)]);
    nearest[student] = least;
    average[student] = km.reduce((sum, one) => sum + one, 0) / km.length;
  }
  const known = nearest.filter(Number.isFinite).sort();
  if (known.length < FEWEST_FAMILIES) return undefined;
  const fence = Math.max(LEAST_FENCE, TOO_FAR * quantileOfSorted(known, 0.9));
  const far = Uint8Array.from(nearest, (km) => Number(km > fence && km < Infinity));
  const count = far.reduce((sum, yes) => sum + yes, 0);
  if (count === 0) return undefined;
  const everywhere = new Uint8Array(schools.ids.length).fill(1);
  const add = new Float64Array(everywhere.length).fill(Math.min(fence, median(average)));
  const unknown = { name: distance.name, owner: distance.owner, students: far, schools: everywhere, multiply: 0, add };
  return { students: far, count, unknown };
}

const found = new WeakMap<Market, FarHomes | undefined>();

/** Addresses that cannot be where the family lives, such as old ones or failed geocodes, where a model uses distance. */
export function farHomesUnder({ market, model }: Pick<ModelInput, 'market' | 'model'>): FarHomes | undefined {
  if (!usesDistance(model)) return undefined;
  if (!found.has(market)) found.set(market, find(market));
  return found.get(market);
}

export function usesDistance({ student }: ModelSpec): boolean {
  return student.some((term) => namesIn(parseFormula(term)).some(({ name }) => name.toLowerCase() === 'distance'));
}

export function withoutFarHomes(market: Market, far: FarHomes | undefined): Market {
  return far ? { ...market, adjustments: [...(market.adjustments ?? []), far.unknown] } : market;
}

export function farHomesWarnings(model: string, far: FarHomes | undefined, ignored: boolean): Warning[] {
  if (!far) return [];
  const outcome = ignored ? msg('models.theirDistancesWere') : msg('models.theyCanFlatten');
  const message = msg('models.modelAddressStudent', { model, students: pupils(far.count), outcome });
  return [{ code: 'far-homes', message }];
}
