import { seatsOf } from '../../admission/clearing/prepare-round';
import { coveredSchools } from '../../admission/rules/formulas';
import { UNPLACED, type Market } from '../../market/market';
import type { ScenarioSpec } from '../scenario-spec';
import { impossible, schoolNamed } from './lever';

/**
 * From today's seats to the scenario's. `market` includes any new schools. Mergers come first, then `seats`, then
 * `addSeats`, so a merged school can be given any size.
 */
export function seatChanges(
  market: Market,
  { seats: named = {}, addSeats = [] }: ScenarioSpec,
  successor?: Int32Array,
): (today: Int32Array) => Int32Array {
  const { ids } = market.schools;
  const open = (school: number): boolean => !successor || successor[school] === school;
  const fixed = Object.entries(named).map(([id, seats]) => {
    const school = schoolNamed(market, id, 'changes the seats of');
    if (open(school)) return { school, seats };
    throw impossible(`It gives seats to "${id}", which it also closes.`, 'Remove one of the two changes.');
  });
  const added = addSeats.map((change) => {
    if ((change.seats === undefined) === (change.share === undefined))
      throw impossible('Added seats are either a number of "seats" or a "share".', 'Give exactly one.');
    const covered = coveredSchools(market, change.schools);
    const only = change.school === undefined ? -1 : schoolNamed(market, change.school, 'adds seats at');
    return { ...change, covered: only < 0 ? covered : covered.map((yes, school) => (school === only ? yes : 0)) };
  });

  return (today) => {
    const seats = seatsOf(market).slice();
    seats.set(today);
    successor?.forEach((next, school) => {
      if (next === school) return;
      if (next !== UNPLACED) seats[next] += seats[school];
      seats[school] = 0;
    });
    for (const change of fixed) seats[change.school] = change.seats;
    for (const { covered, seats: count, share = 0 } of added) {
      seats.forEach((before, school) => {
        if (!covered[school] || !open(school)) return;
        const after = before + (count ?? Math.round(share * before));
        if (after < 0)
          throw impossible(
            `"${ids[school]}" has ${before} seats, so ${before - after} cannot be cut.`,
            'Cut fewer, or cut a share.',
          );
        seats[school] = Math.min(after, 2 ** 30);
      });
    }
    return seats;
  };
}

/** The market whose rules see these seats, also where a formula names them. */
export function withSeats(market: Market, seats: Int32Array): Market {
  const attributes = market.schools.attributes.map((one) =>
    one.name === 'seats' && one.kind === 'number' ? { ...one, values: Float64Array.from(seats) } : one,
  );
  return { ...market, schools: { ...market.schools, seats, attributes } };
}
