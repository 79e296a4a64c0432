import { leadOf } from '../../admission/clearing/order';
import type { Round } from '../../admission/clearing/round';
import type { Lists } from '../../market/market';
import { cutoffsOf, kindsOf, lotteryNeeded } from './cutoffs';

// Where order is safe and cutoffs can be foreseen, a family that weighs its chances ends at the best school that would
// take it, however short its list. So its whole list stands in for the search for its best one.

/** The stand-in is given up when more than this share of families have to gamble. */
const FEW_GAMBLERS = 0.02;

/** The lists of those who list their favourites, cut at the limit, and the others' whole. */
export function standInLists({ offsets, schools }: Lists, favourites: Uint8Array, limit: number): Lists {
  const cut = { offsets: new Int32Array(offsets.length), schools: new Int32Array(schools.length) };
  for (let student = 0; student < favourites.length; student++) {
    const length = Math.min(offsets[student + 1] - offsets[student], favourites[student] ? limit : Infinity);
    for (let k = 0; k < length; k++) cut.schools[cut.offsets[student] + k] = schools[offsets[student] + k];
    cut.offsets[student + 1] = cut.offsets[student] + length;
  }
  return { ...cut, schools: cut.schools.subarray(0, cut.offsets[favourites.length]) };
}

/** Whether a lottery leaves many tacticians with more schools that they might get than a list has room for. */
export function needsGambles(round: Round, placement: Int32Array, favourites: Uint8Array, limit: number): boolean {
  const { offsets, schools } = round.lists;
  const kinds = kindsOf(round);
  const cutoffs = cutoffsOf(round, placement, kinds.members);
  let gamblers = 0;
  for (let student = 0; student < favourites.length; student++) {
    let [possible, needed] = [0, -Infinity];
    for (let at = offsets[student]; !favourites[student] && at < offsets[student + 1] && needed < Infinity; at++) {
      if (round.acceptable?.[at] === 0) continue;
      const slot = kinds.of[at] * round.seats.length + schools[at];
      needed = lotteryNeeded(cutoffs, slot, leadOf(round, student, at), round.priority[at]);
      if (needed > -Infinity) possible++;
    }
    if (possible > limit) gamblers++;
  }
  return gamblers > FEW_GAMBLERS * favourites.length;
}
