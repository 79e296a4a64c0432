import type { UtilityDraw } from '../estimation/estimator';
import { positionInList, UNPLACED } from '../market/market';

/** One group's counts, and its total gain, in one draw. */
export interface Tally {
  winners: number;
  losers: number;
  gain: number;
  firstToday: number;
  firstAfter: number;
  unplacedToday: number;
  unplacedAfter: number;
}

/** Compares two placements of the same draw, for each group. */
export function tally(draw: UtilityDraw, today: Int32Array, after: Int32Array, groups: Uint8Array[]): Tally[] {
  const { offsets, schools } = draw.lists;
  const tallies = groups.map((): Tally => {
    return { winners: 0, losers: 0, gain: 0, firstToday: 0, firstAfter: 0, unplacedToday: 0, unplacedAfter: 0 };
  });
  // A listed school beats an unlisted one, which beats none, even where the model values them alike.
  const position = (student: number, school: number): number => {
    const listed = positionInList(draw.lists, student, school);
    return listed >= 0 ? listed : offsets[student + 1] - offsets[student] + (school === UNPLACED ? 1 : 0);
  };

  for (let student = 0; student < today.length; student++) {
    const [from, to] = [today[student], after[student]];
    const gain = from === to ? 0 : draw.value(student, to) - draw.value(student, from);
    const direction = from === to ? 0 : position(student, from) - position(student, to) || gain;
    const favourite = offsets[student] < offsets[student + 1] ? schools[offsets[student]] : NaN;
    for (let group = 0; group < groups.length; group++) {
      if (!groups[group][student]) continue;
      const counts = tallies[group];
      counts.gain += gain;
      if (direction > 0) counts.winners++;
      if (direction < 0) counts.losers++;
      if (from === favourite) counts.firstToday++;
      if (to === favourite) counts.firstAfter++;
      if (from === UNPLACED) counts.unplacedToday++;
      if (to === UNPLACED) counts.unplacedAfter++;
    }
  }
  return tallies;
}
