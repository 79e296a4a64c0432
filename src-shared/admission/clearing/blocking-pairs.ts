import { UNPLACED } from '../../market/market';
import { Holdings, type Answer } from './holdings';
import { applicationTo, countPlaced, lastPlaced, leadOf, outranks } from './order';
import { PAID, type Matching, type PaidSeats, type Round } from './round';

type Placements = Omit<Matching, 'lastAdmitted'>;

/** Told of a student and a school that they prefer to their own, which has a seat to spare or would displace someone. */
export type OnBlock = (student: number, school: number, answer: Exclude<Answer, 'no'>) => void;

function plainAnswers(round: Round, placement: Int32Array): (student: number, at: number) => Answer {
  const { lists, seats } = round;
  const placed = countPlaced(placement, seats.length);
  const last = lastPlaced(round, placement);
  const lastAt = last.map((student, school) => (student < 0 ? -1 : applicationTo(lists, student, school)));
  return (student, at) => {
    const school = lists.schools[at];
    if (placed[school] < seats[school]) return 'spare';
    return last[school] >= 0 && outranks(round, student, at, last[school], lastAt[school]) ? 'displaces' : 'no';
  };
}

/** A contract blocks if it would win a normal seat by priority, or a paid one by its fee and then priority. */
function blockingContracts(
  round: Round,
  { contracts, schedule }: PaidSeats,
  { school, seat, fee }: Placements,
  onBlock: OnBlock,
): void {
  const { lists, seats } = round;
  const own = school.map((s, student) => applicationTo(lists, student, s));
  // Under a schedule a family only ticks, whatever it is then charged.
  const bid = (student: number): number => (schedule ? Math.sign(fee?.[student] ?? 0) : (fee?.[student] ?? 0));
  const outbids = (a: number, at: number, offer: number, b: number): boolean =>
    offer === bid(b) || leadOf(round, a, at) !== leadOf(round, b, own[b])
      ? outranks(round, a, at, b, own[b])
      : offer > bid(b);
  const placed = countPlaced(school, seats.length);
  const lastNormal = lastPlaced(round, school, (student) => seat?.[student] !== PAID);
  const lastPaid = new Int32Array(seats.length).fill(-1);
  school.forEach((s, student) => {
    if (s === UNPLACED || seat?.[student] !== PAID) return;
    if (lastPaid[s] < 0 || !outbids(student, own[student], bid(student), lastPaid[s])) lastPaid[s] = student;
  });

  for (let student = 0; student < school.length; student++) {
    const told: number[] = [];
    for (let c = contracts.offsets[student]; c < contracts.offsets[student + 1]; c++) {
      const [at, offer] = [contracts.application[c], contracts.fee[c]];
      if (at === own[student] && offer === bid(student)) break;
      const s = lists.schools[at];
      if (round.acceptable?.[at] === 0 || told.includes(s)) continue;
      const [normal, paid] = [lastNormal[s], lastPaid[s]];
      const displaces =
        (offer === 0 && normal >= 0 && outranks(round, student, at, normal, own[normal])) ||
        (paid >= 0 && paid !== student && outbids(student, at, offer, paid));
      if (!displaces && placed[s] >= seats[s]) continue;
      told.push(s);
      onBlock(student, s, placed[s] < seats[s] ? 'spare' : 'displaces');
    }
  }
}

/**
 * Finds the pairs of a student and a school listed above their placement that the school would take, judging by its
 * own order (priority, then lottery) and within its reserves, caps and shared seats.
 */
export function findBlockingPairs(round: Round, placements: Placements, onBlock: OnBlock): void {
  if (round.paid) return blockingContracts(round, round.paid, placements, onBlock);
  const { lists, acceptable } = round;
  const { school } = placements;
  const holdings = round.limits && new Holdings(round, school);
  const answerTo = holdings ? (_: number, at: number): Answer => holdings.ask([at]) : plainAnswers(round, school);
  for (let student = 0; student < school.length; student++) {
    for (
      let at = lists.offsets[student];
      at < lists.offsets[student + 1] && lists.schools[at] !== school[student];
      at++
    ) {
      const answer = acceptable?.[at] === 0 ? 'no' : answerTo(student, at);
      if (answer !== 'no') onBlock(student, lists.schools[at], answer);
    }
  }
}
