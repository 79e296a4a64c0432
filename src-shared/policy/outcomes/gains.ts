import type { Played } from '../../behaviour/play';
import type { Draw } from '../../behaviour/wishes';
import { UNPLACED } from '../../market/market';
import { quantileOfSorted } from '../../numerics/summary';
import type { Partition } from './areas';
import type { Lenses } from './lenses';
import { rankOf } from './students';
import type { Figures } from './totals';

/** Changes smaller than this are rounding. */
const TRIFLE = 1e-9;

/** One value a student in the data. A student who applies on only one side has no direction. */
export interface Changes {
  gain: Float64Array;
  direction: Float64Array;
}

export interface Valuing {
  outsideOption: boolean;
  inMoney: boolean;
}

/** What a student pays beyond the school's own terms, in utility: the fee for a paid seat, and the cost of applying. */
function outlay({ admitted, submitted, regime }: Played, { feeCost }: Draw, student: number): number {
  const { offsets } = submitted.lists;
  const listed = Math.min(offsets[student + 1] - offsets[student], regime.rules.listLimit ?? Infinity);
  const fee = admitted.matching.fee?.[student] ?? 0;
  return regime.applicationCost * Math.max(0, listed - 1) + (fee > 0 && feeCost ? fee * feeCost(student) : 0);
}

export function changesBetween(today: Played, after: Played, draw: Draw, { outsideOption, inMoney }: Valuing): Changes {
  const [before, now] = [today.admitted.matching.school, after.admitted.matching.school];
  const [gain, direction] = [new Float64Array(before.length), new Float64Array(before.length)];
  // A family with somewhere else to go can turn down a leftover school.
  const worth = ({ wishes, admitted }: Played, student: number, school: number): number =>
    Math.max(
      wishes.value(student, school),
      outsideOption && admitted.listed.school[student] !== school ? wishes.value(student, UNPLACED) : -Infinity,
    );
  const { successor, like } = after.regime;
  for (let student = 0; student < before.length; student++) {
    if (after.absent?.[student]) {
      direction[student] = NaN;
      continue;
    }
    const [from, to] = [before[student], now[student]];
    const saved = outlay(today, draw, student) - outlay(after, draw, student);
    const stays = from === to && !after.wishes.revalued && !successor;
    const change = saved + (stays ? 0 : worth(after, student, to) - worth(today, student, from));
    const unmoved = from === to && !(Math.abs(change) > TRIFLE);
    // Where values tie or are not finite, the order of the list still says which school is better.
    const byOrder = (): number =>
      from === to || (to !== UNPLACED && successor?.[from] === to)
        ? 0
        : rankOf(today.wishes.lists, student, from) - rankOf(today.wishes.lists, student, like[to] ?? to);
    direction[student] = Math.sign(Math.abs(change) > TRIFLE ? change : byOrder());
    const perUnit = inMoney && !unmoved ? (draw.feeCost?.(student) ?? NaN) : 1;
    gain[student] = unmoved ? 0 : perUnit > 0 ? change / perUnit : NaN;
  }
  return { gain, direction };
}

function gainsBy(
  prefix: string,
  { gain, direction }: Changes,
  parts: number,
  eachMember: (visit: (student: number, part: number) => void) => void,
): Figures {
  const [students, winners, losers, welfare] = [0, 1, 2, 3].map(() => new Float64Array(parts));
  eachMember((student, part) => {
    if (Number.isNaN(direction[student])) return;
    students[part]++;
    welfare[part] += gain[student];
    if (direction[student] !== 0) (direction[student] > 0 ? winners : losers)[part]++;
  });
  const each = (sums: Float64Array): Float64Array => sums.map((sum, part) => sum / students[part]);
  const indifferent = each(students.map((count, part) => count - winners[part] - losers[part]));
  // An empty part is not a part whose welfare is unknown.
  const unvalued = welfare.map((sum) => Number(!Number.isFinite(sum)));
  const figures = {
    students,
    winners: each(winners),
    losers: each(losers),
    indifferent,
    welfare: each(welfare),
    unvalued,
  };
  return Object.fromEntries(Object.entries(figures).map(([name, values]) => [prefix + name, values]));
}

function spreadOf({ gain, direction }: Changes, members: Uint8Array): number[] {
  const moved: number[] = [];
  let [count, sum, squares, won, wins, lost] = [0, 0, 0, 0, 0, 0];
  for (let student = 0; student < gain.length; student++) {
    if (!members[student] || Number.isNaN(direction[student])) continue;
    count++;
    const own = gain[student];
    if (own === 0) continue;
    moved.push(own);
    [sum, squares] = [sum + own, squares + own * own];
    if (own > 0) [won, wins] = [won + own, wins + 1];
    else lost += own;
  }
  // Most gains are nil, so only the others are sorted.
  const [sorted, losses, all] = [Float64Array.from(moved).sort(), moved.length - wins, new Float64Array(count)];
  all.set(sorted.subarray(0, losses));
  all.set(sorted.subarray(losses), count - wins);
  const sd = Math.sqrt(Math.max(0, squares / count - (sum / count) ** 2));
  return [sd, quantileOfSorted(all, 0.05), quantileOfSorted(all, 0.95), won / wins, lost / losses];
}

export const SPREAD = ['sd', 'p5', 'p95', 'meanWin', 'meanLoss'] as const;

/** Winners, losers and welfare by group, decile, area and sincerity. */
export function gainFigures(changes: Changes, { groups, deciles, areas }: Lenses, sincere?: Uint8Array): Figures {
  const everyone = groups[0].members;
  const over = (prefix: string, partition?: Partition): Figures | undefined =>
    partition &&
    gainsBy(prefix, changes, partition.names.length, (visit) =>
      partition.partOf.forEach((part, student) => part >= 0 && everyone[student] && visit(student, part)),
    );
  const spreads = groups.map(({ members }) => spreadOf(changes, members));
  return {
    ...gainsBy('', changes, groups.length, (visit) =>
      groups.forEach(({ members }, group) => members.forEach((yes, student) => yes && visit(student, group))),
    ),
    ...Object.fromEntries(SPREAD.map((name, k) => [name, Float64Array.from(spreads, (spread) => spread[k])])),
    ...over('decile.', deciles),
    ...over('area.', areas),
    ...over('sincere.', sincere && { names: ['strategic', 'sincere'], partOf: Int32Array.from(sincere) }),
  };
}

/** Students who change school, by the type that they leave and then the one that they join. The last type is no place. */
export function flowsBetween(today: Played, after: Played, { types, groups }: Lenses): Figures {
  if (!types) return {};
  const size = types.names.length + 1;
  const flows = new Float64Array(size * size);
  const typeOf = (school: number): number => (school === UNPLACED ? size - 1 : types.partOf[after.regime.like[school]]);
  today.admitted.matching.school.forEach((from, student) => {
    const to = after.admitted.matching.school[student];
    if (from === to || !groups[0].members[student] || after.absent?.[student] || typeOf(from) < 0 || typeOf(to) < 0)
      return;
    flows[typeOf(from) * size + typeOf(to)]++;
  });
  return { flows };
}
