import { UNPLACED } from '../../market/market';
import { CITATIONS } from '../../text/citations';
import { msg } from '../../text/message';
import { applicantsBySchool, lastAtFullSchools, ownersOf } from '../clearing/order';
import type { Matching, Round } from '../clearing/round';
import type { Mechanism } from './mechanism';

function schoolsPropose(round: Round): Matching {
  const { schools, offsets } = round.lists;
  const owner = ownersOf(round.lists);
  const { start, ranked } = applicantsBySchool(round, owner);
  const next = start.slice();
  const free = round.seats.slice();
  // The application whose offer each student holds. One past their list means none, and is worse than any.
  const holds = offsets.slice(1);

  const waiting = [...free.keys()];
  for (let school = waiting.pop(); school !== undefined; school = waiting.pop()) {
    while (free[school] > 0 && next[school] < start[school + 1]) {
      const at = ranked[next[school]++];
      const student = owner[at];
      if (at > holds[student]) continue;
      if (holds[student] < offsets[student + 1]) {
        const jilted = schools[holds[student]];
        if (free[jilted]++ === 0) waiting.push(jilted);
      }
      holds[student] = at;
      free[school]--;
    }
  }
  const school = holds.map((at, student) => (at < offsets[student + 1] ? schools[at] : UNPLACED));
  return { school, lastAdmitted: lastAtFullSchools(round, school) };
}

export const schoolProposing: Mechanism = {
  name: 'school-proposing',
  label: msg('mechanisms.schoolProposingDeferred'),
  explanation: msg('mechanisms.schoolsOfferSeats'),
  citation: CITATIONS.galeShapley,
  oneCutoff: true,
  honestyIsSafe: false,
  honesty: msg('mechanisms.familyCanSometimes'),
  run: schoolsPropose,
};
