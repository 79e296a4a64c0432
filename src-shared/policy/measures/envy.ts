import { leadOf, lotteryOf } from '../../admission/clearing/order';
import { cutoffsOf, KEY, kindsOf, lotteryNeeded } from '../../behaviour/equilibrium/cutoffs';
import type { Played } from '../../behaviour/play';
import { msg } from '../../text/message';
import type { Measure } from './measure';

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

export const envy: Measure = {
  name: 'envy',
  label: msg('measures.passedOverJustified'),
  kind: 'share',
  lowerIsBetter: true,
  table: 'choices',
  compared: true,
  ofStudents: envious,
};
