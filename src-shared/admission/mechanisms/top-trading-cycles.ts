import { UNPLACED } from '../../market/market';
import { CITATIONS } from '../../text/citations';
import { msg } from '../../text/message';
import { applicantsBySchool, lastAtFullSchools, ownersOf } from '../clearing/order';
import type { Claims, Matching, Round } from '../clearing/round';
import type { Mechanism } from './mechanism';

/** Finds the remaining student whom a school ranks highest, applicant or not. */
function favourites({ round, segments }: Claims, gone: Uint8Array): (school: number) => number {
  const { prioritised, lottery } = round;
  const owner = ownersOf(round.lists);
  const { start, ranked } = applicantsBySchool(round, owner);
  const next = start.slice();
  const ahead = (a: number, b: number): number => (prioritised ? prioritised[b] - prioritised[a] : 0);

  // Students with no priority at a school stand in one queue for their whole segment, with its head at the end.
  const queues: number[][] = [];
  const everyone = segments
    ? Int32Array.from(gone.keys()).sort((a, b) => ahead(b, a) || lottery[b] - lottery[a] || b - a)
    : [];
  for (const student of everyone) (queues[segments?.ofStudent[student] ?? 0] ??= []).push(student);

  return (school) => {
    while (next[school] < start[school + 1] && gone[owner[ranked[next[school]]]]) next[school]++;
    const claimant = next[school] < start[school + 1] ? owner[ranked[next[school]]] : -1;
    const queue = (segments && queues[segments.ofSchool[school]]) ?? [];
    while (queue.length > 0 && gone[queue[queue.length - 1]]) queue.pop();
    const head = queue.at(-1) ?? claimant;
    return claimant < 0 || ahead(head, claimant) < 0 ? head : claimant;
  };
}

function trade(round: Round): Matching {
  const { offsets, schools } = round.lists;
  const students = offsets.length - 1;
  const free = round.seats.slice();
  const wants = offsets.slice(0, students);
  const school = new Int32Array(students).fill(UNPLACED);
  const gone = new Uint8Array(students);
  const favouriteOf = favourites(round.claims ?? { round }, gone);
  // Each student on the path points to a school that points to the next.
  const path: number[] = [];
  const onPath = new Int32Array(students).fill(-1);

  for (let first = 0; first < students; first++) {
    if (!gone[first]) onPath[first] = path.push(first) - 1;
    while (path.length > 0) {
      const student = path[path.length - 1];
      const end = offsets[student + 1];
      while (wants[student] < end && (free[schools[wants[student]]] === 0 || round.acceptable?.[wants[student]] === 0))
        wants[student]++;
      if (wants[student] === end) {
        gone[student] = 1;
        path.pop();
        continue;
      }
      const favourite = favouriteOf(schools[wants[student]]);
      if (onPath[favourite] < 0) onPath[favourite] = path.push(favourite) - 1;
      else {
        for (const trader of path.splice(onPath[favourite])) {
          school[trader] = schools[wants[trader]];
          free[school[trader]]--;
          gone[trader] = 1;
        }
      }
    }
  }
  return { school, lastAdmitted: lastAtFullSchools(round, school) };
}

export const topTradingCycles: Mechanism = {
  name: 'top-trading-cycles',
  label: msg('mechanisms.topTradingCycles'),
  explanation: msg('mechanisms.eachSeatFirst'),
  citation: CITATIONS.abdulkadirogluSonmez,
  honestyIsSafe: true,
  trades: true,
  honesty: msg('mechanisms.familyKeepsPromised'),
  run: trade,
};
