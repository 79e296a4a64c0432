import { UNPLACED } from '../../market/market';
import { CITATIONS } from '../../text/citations';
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
  label: 'School-proposing deferred acceptance',
  explanation:
    'Schools offer seats down their own rankings, and each student keeps the best offer so far. ' +
    'Priorities are respected as under deferred acceptance, but where there is any slack it goes to the schools.',
  citation: CITATIONS.galeShapley,
  oneCutoff: true,
  honestyIsSafe: false,
  honesty: 'A family can sometimes gain by leaving a school off its list.',
  run: schoolsPropose,
};
