import { UNPLACED } from '../../market/market';
import { countPlaced, lastPlaced } from './order';
import { OPEN, type Matching, type Round, type SeatLimits } from './round';
import { REJECTED, SeatChoice } from './seat-choice';

/** Whether each school has no seat left for a student outside every hard reserve. */
export function closedToOthers(
  round: Round,
  { reserves, sites }: SeatLimits,
  { school, seat }: Omit<Matching, 'lastAdmitted'>,
): boolean[] {
  const placed = countPlaced(school, round.seats.length);
  const atSite = new Int32Array(sites?.seats.length ?? 0);
  if (sites) placed.forEach((count, s) => (atSite[sites.siteOf[s]] += count));
  const left = round.seats.map((seats, s) => seats - placed[s]);
  reserves.forEach(({ hard, seats }, index) => {
    if (!hard) return;
    seats.forEach((count, s) => (left[s] -= count));
    school.forEach((s, student) => s !== UNPLACED && seat?.[student] === index && left[s]++);
  });
  return Array.from(
    left,
    (room, s) => room <= 0 || (!!sites && atSite[sites.siteOf[s]] >= sites.seats[sites.siteOf[s]]),
  );
}

/** Deferred acceptance in waves, where each site that hears from someone new chooses afresh among all that it holds. */
export function proposeWithinLimits(round: Round, limits: SeatLimits): Matching {
  const { offsets, schools } = round.lists;
  const students = offsets.length - 1;
  const choice = new SeatChoice(round);
  const held = Array.from({ length: choice.siteCount }, (): number[] => []);
  const next = offsets.slice(0, students);
  const school = new Int32Array(students).fill(UNPLACED);
  const seat = new Int32Array(students).fill(OPEN);

  for (let proposers = [...next.keys()]; proposers.length > 0;) {
    const approached = new Set<number>();
    for (const student of proposers) {
      while (next[student] < offsets[student + 1] && round.acceptable?.[next[student]] === 0) next[student]++;
      if (next[student] === offsets[student + 1]) continue;
      const site = choice.siteOfApplication(next[student]);
      held[site].push(next[student]++);
      approached.add(site);
    }
    proposers = [];
    for (const site of approached) {
      const given = choice.choose(held[site].sort(choice.order));
      held[site] = held[site].filter((at, k) => {
        const [student, kept] = [choice.owner[at], given[k] !== REJECTED];
        school[student] = kept ? schools[at] : UNPLACED;
        seat[student] = kept ? given[k] : OPEN;
        if (!kept) proposers.push(student);
        return kept;
      });
    }
  }
  const closed = closedToOthers(round, limits, { school, seat });
  const last = lastPlaced(round, school, (student) => seat[student] === OPEN);
  return { school, seat, lastAdmitted: last.map((student, s) => (closed[s] ? student : -1)) };
}
