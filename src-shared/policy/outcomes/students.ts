import { leadOf, lotteryOf } from '../../admission/clearing/order';
import { overApplications } from '../../admission/rules/formulas';
import { cutoffsOf, KEY, kindsOf, lotteryNeeded } from '../../behaviour/equilibrium/cutoffs';
import type { Played } from '../../behaviour/play';
import { positionInList, UNPLACED, type Lists, type Market } from '../../market/market';

/** A formula's value at each student's own school. NaN for the unplaced. */
export function atOwnSchool(market: Market, placement: Int32Array, formula: string): Float64Array {
  const offsets = new Int32Array(placement.length + 1);
  for (let student = 0; student < placement.length; student++)
    offsets[student + 1] = offsets[student] + Number(placement[student] !== UNPLACED);
  const values = overApplications(
    market,
    { offsets, schools: placement.filter((school) => school !== UNPLACED) },
    formula,
  );
  const own = new Float64Array(placement.length);
  for (let student = 0; student < own.length; student++)
    own[student] = placement[student] === UNPLACED ? NaN : values[offsets[student]];
  return own;
}

/** A listed school beats an unlisted one, which beats none, even where a model values them alike. */
export function rankOf(lists: Lists, student: number, school: number): number {
  const listed = positionInList(lists, student, school);
  return listed >= 0 ? listed : lists.offsets[student + 1] - lists.offsets[student] + (school === UNPLACED ? 1 : 0);
}

/** Who prefers a full school that ranks them above someone it took, within its reserves and caps. Fees count for nothing. */
function envious({ honestRound: round, admitted }: Played): Float64Array {
  const { offsets, schools } = round.lists;
  const kinds = kindsOf(round);
  const cutoffs = cutoffsOf(round, admitted.listed.school, kinds.members);
  const { school } = admitted.matching;
  const envy = new Float64Array(school.length);
  for (let student = 0; student < school.length; student++) {
    for (let at = offsets[student]; at < offsets[student + 1] && schools[at] !== school[student]; at++) {
      const slot = kinds.of[at] * round.seats.length + schools[at];
      if (cutoffs[KEY * slot] === Infinity || round.acceptable?.[at] === 0) continue;
      if (lotteryOf(round, student, at) < lotteryNeeded(cutoffs, slot, leadOf(round, student, at), round.priority[at]))
        envy[student] = 1;
    }
  }
  return envy;
}

export function waitingAt({ honestRound: { lists, seats, acceptable }, admitted }: Played): Int32Array {
  const waiting = new Int32Array(seats.length);
  admitted.matching.school.forEach((own, student) => {
    for (let at = lists.offsets[student]; at < lists.offsets[student + 1] && lists.schools[at] !== own; at++)
      if (acceptable?.[at] !== 0) waiting[lists.schools[at]]++;
  });
  return waiting;
}

/** Each student's lot under one regime. A group's figure is the mean of one of these. */
export function lotsOf(played: Played, hasDistance: boolean): Record<string, Float64Array> {
  const { school } = played.admitted.matching;
  const { lists, lost } = played.wishes;
  const submitted = played.submitted.lists;
  const [firstChoice, topThree, unplaced, tactical] = [0, 1, 2, 3].map(() => new Float64Array(school.length));
  const firstOf = ({ offsets, schools }: Lists, student: number): number =>
    offsets[student] < offsets[student + 1] ? schools[offsets[student]] : UNPLACED;
  for (let student = 0; student < school.length; student++) {
    const listed = positionInList(lists, student, school[student]);
    // A second choice does not become a first because the first has closed.
    const position = listed >= 0 && listed < 3 && lost ? listed + lost(student, school[student]) : listed;
    firstChoice[student] = Number(position === 0);
    topThree[student] = Number(position >= 0 && position < 3);
    unplaced[student] = Number(school[student] === UNPLACED);
    tactical[student] = Number(
      firstOf(submitted, student) !== UNPLACED && firstOf(submitted, student) !== firstOf(lists, student),
    );
  }
  const lots = { firstChoice, topThree, unplaced, tactical, envy: envious(played) };
  return hasDistance ? { ...lots, travel: atOwnSchool(played.regime.market, school, 'distance') } : lots;
}
