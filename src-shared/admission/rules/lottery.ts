import type { Market } from '../../market/market';
import { Random } from '../../numerics/random';
import { msg } from '../../text/message';
import { ownersOf } from '../clearing/order';
import type { Rules } from '../rules-spec';
import { contradiction, overApplications } from './formulas';
import { lotteryById, type Lottery } from './lottery-by-id';

/** Places in the order of the given numbers, lowest first. The drawn ones settle ties, and blanks go last. */
function placesBy(given: Float64Array, drawn: Float64Array): { places: Float64Array; strict: boolean } {
  const numbers = given.map((number) => (Number.isNaN(number) ? Infinity : number));
  const order = Int32Array.from(numbers.keys()).sort((a, b) => numbers[a] - numbers[b] || drawn[a] - drawn[b]);
  const places = new Float64Array(order.length);
  order.forEach((index, place) => (places[index] = place));
  return { places, strict: order.every((index, place) => place === 0 || numbers[order[place - 1]] < numbers[index]) };
}

/** Where the lottery numbers come from: the students table for one lottery, and the pairs table for one a school. */
export function hasImportedLottery(market: Market, { lottery }: Pick<Rules, 'lottery'>): boolean {
  if (lottery !== 'per-school') return market.students.lottery !== undefined;
  return market.pairAttributes?.some(({ name }) => name.toLowerCase() === 'lottery') ?? false;
}

export function usesImportedLottery(market: Market, rules: Rules): boolean {
  return (rules.lotteryNumbers ?? 'imported') === 'imported' && hasImportedLottery(market, rules);
}

export function lotteryUnder(market: Market, rules: Rules, seed: number): Lottery {
  if (rules.lotteryNumbers === 'by-id') return lotteryById(market, rules, seed);
  const imported = usesImportedLottery(market, rules);
  if (rules.lotteryNumbers === 'imported' && !imported) {
    const table = rules.lottery === 'per-school' ? 'pairs' : 'students';
    throw contradiction('lotteryNumbers', msg('rules.dataNoLottery'), msg('rules.giveTableLottery', { table }));
  }
  const given = imported && rules.lottery !== 'per-school' ? market.students.lottery : undefined;
  // Imported numbers with no ties come out the same in every draw, and sorting a country's takes a while.
  let settled: Float64Array | undefined;
  const single = (draw: number): Float64Array => {
    if (settled) return settled;
    const random = new Random(seed, 'lottery', draw);
    const drawn = new Float64Array(market.students.ids.length).map(() => random.uniform());
    if (!given) return drawn;
    const { places, strict } = placesBy(given, drawn);
    if (strict) settled = places;
    return places;
  };

  return (lists, draw) => {
    if (rules.lottery !== 'per-school') return { lottery: single(draw) };
    // Keyed by the pair, so that a number does not depend on what else the student listed.
    const number = (student: number, at: number): number =>
      new Random(seed, 'own', draw, student, lists.schools[at]).uniform();
    const drawn = Float64Array.from(ownersOf(lists), number);
    const ownLottery = imported ? placesBy(overApplications(market, lists, 'pair.lottery'), drawn).places : drawn;
    return { lottery: single(draw), ownLottery };
  };
}
