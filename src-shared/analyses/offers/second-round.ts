import { admissionUnder, type Admitted, type Setting } from '../../admission/admit';
import { findBlockingPairs } from '../../admission/clearing/blocking-pairs';
import { applicationTo, countPlaced } from '../../admission/clearing/order';
import { listsOf, seatsOf } from '../../admission/clearing/prepare-round';
import { arranged, hasQueue, PLAIN_RULES, reads } from '../../admission/mechanisms/registry';
import { namesReadBy } from '../../admission/rules/catchments';
import { contradiction } from '../../admission/rules/formulas';
import { usesImportedLottery } from '../../admission/rules/lottery';
import { isPublicLottery } from '../../admission/rules/lottery-by-id';
import type { Rules } from '../../admission/rules-spec';
import { CATCHMENT } from '../../market/catchments/spec';
import { quoteName } from '../../market/formula/parse';
import { badChange, withLateApplicants, type LateChanges } from '../../market/late-changes';
import { UNPLACED, type Attribute, type Market } from '../../market/market';
import { finderOf, namesOf } from '../../market/names';
import { quoteList, type Warning } from '../../text/errors';
import { msg, type Text } from '../../text/message';
import type { PupilFiles } from '../analysis';
import type { RulesInput } from '../replay';
import { firstOffers, waitingLists, waitingRows } from './waiting-lists';

/** Counts of students. The first five divide those who were in the first round. */
export interface SecondRoundCounts {
  declined: number;
  kept: number;
  movedUp: number;
  newlyPlaced: number;
  stillUnplaced: number;
  late: number;
  latePlaced: number;
  /** A student and a school that they prefer, which would take them without unseating a holder. It should be 0. */
  blockingPairs: number;
}

export interface WaitingResult {
  /** Whose offers the students hold to begin with. */
  offers: 'official' | 'replay';
  /** Students on at least one list, and places on all lists, after any second round. */
  students: number;
  waiting: number;
  entries: number;
  secondRound?: SecondRoundCounts;
  schools: { school: string; name?: string; seats: number; held: number; waiting: number }[];
  warnings: Warning[];
}

export interface WaitingInput extends RulesInput {
  changes?: LateChanges;
}

const HELD = 'seat held after the first round';
const MOST_NAMED = 5;

function declinersIn(market: Market, offers: Int32Array, changes: LateChanges): number[] {
  const index = new Map(market.students.ids.map((id, student) => [id, student]));
  const named = (faulty: LateChanges['declines']): Text =>
    quoteList(
      faulty.map(({ id }) => id),
      MOST_NAMED,
    );
  const unknown = changes.declines.filter(({ id }) => !index.has(id));
  if (unknown.length > 0)
    throw badChange(
      changes,
      unknown[0].row,
      msg('offers.theseDeclineNot', { named: named(unknown) }),
      msg('offers.checkIds'),
    );
  const unoffered = changes.declines.filter(({ id }) => offers[index.get(id)!] === UNPLACED);
  if (unoffered.length > 0)
    throw badChange(
      changes,
      unoffered[0].row,
      msg('offers.theseDeclineNo', { named: named(unoffered) }),
      msg('offers.checkIdsRemove'),
    );
  const other = changes.declines.find(
    ({ id, school }) => school && finderOf(market).one(school) !== offers[index.get(id)!],
  );
  if (other)
    throw badChange(
      changes,
      other.row,
      msg('offers.declinesWasOffered', { id: other.id, school: other.school }),
      msg('offers.checkIdSchool'),
    );
  return changes.declines.map(({ id }) => index.get(id)!);
}

/** Deferred acceptance among those who remain, in which each has first claim on the seat that they hold. */
export function secondRound(
  setting: Setting,
  rules: Rules,
  offers: Int32Array,
  changes: LateChanges,
): { market: Market; held: Int32Array; absent: Uint8Array; admitted: Admitted } {
  if (reads(rules, 'paidSeats') && rules.paidSeats)
    throw contradiction('offers.secondRound', msg('offers.secondRoundCannot'), msg('offers.removeSecondRound'));
  const decliners = declinersIn(setting.market, offers, changes);
  const all = withLateApplicants(setting.market, listsOf(setting.market), changes);
  const absent = new Uint8Array(all.students.ids.length);
  for (const student of decliners) absent[student] = 1;
  const held = Int32Array.from(absent, (gone, student) => (gone ? UNPLACED : (offers[student] ?? UNPLACED)));
  const holding: Attribute = { kind: 'text', name: HELD, levels: all.schools.ids, codes: held };
  // A school that made more offers than it has seats must honour them.
  const seats = countPlaced(held, all.schools.ids.length).map((count, school) => Math.max(count, seatsOf(all)[school]));
  const market = {
    ...all,
    students: { ...all.students, attributes: [...all.students.attributes, holding] },
    schools: { ...all.schools, seats },
  };
  const mechanism = hasQueue(rules) ? rules.mechanism : PLAIN_RULES.mechanism;
  const own: Rules = { ...rules, mechanism, siblings: null, currentSchool: quoteName(HELD) };
  const admitted = admissionUnder({ ...setting, market }, own)({ lists: listsOf(market), draw: 0, absent });
  const lost = held.filter((school, student) => {
    const at = (one: number): number => applicationTo(admitted.round.lists, student, one);
    const now = at(admitted.matching.school[student]);
    return school !== UNPLACED && (now < 0 || now > at(school));
  });
  if (lost.length > 0)
    throw contradiction(
      'offers.secondRound',
      msg('offers.offersHeldBreak', { id: market.schools.ids[lost[0]] }),
      msg('offers.correctRulesThey'),
    );
  return { market, held, absent, admitted };
}

/** Columns that the rules read, and that no late applicant has. */
function lackingColumns({ market, groups }: Setting, rules: Rules, { applicants }: LateChanges): string[] {
  const given = new Set(applicants.flatMap(({ cells }) => Object.keys(cells).map((name) => name.toLowerCase())));
  const read = namesReadBy({ ...rules, currentSchool: null, siblings: null }, groups);
  const names = market.students.attributes
    .map(({ name }) => name)
    .filter((name) => !rules.catchments || name !== CATCHMENT);
  return applicants.length > 0
    ? names.filter((name) => read.has(name.toLowerCase()) && !given.has(name.toLowerCase()))
    : [];
}

export function runWaiting(
  data: Market,
  { rules, changes, ...rest }: WaitingInput,
): { result: WaitingResult; detail: PupilFiles } {
  const setting = { market: data, ...rest };
  const first = firstOffers(setting, rules);
  const second = changes && secondRound(setting, rules, first.offers, changes);
  const { market = data, admitted } = second ?? {};
  const [placement, round] = admitted ? [admitted.matching.school, admitted.round] : [first.offers, first.round];
  const waiting = waitingLists(round, rules, placement);
  const [{ ids }, seats, nameOf] = [market.schools, seatsOf(data), namesOf(market.schools)];
  const holders = countPlaced(placement, ids.length);
  const warnings: Warning[] = [];
  const warn = (code: string, message: Text): number => warnings.push({ code, message });
  const standing = (student: number, school: number): number =>
    hasQueue(rules) ? (round.order?.[student] ?? 0) : round.priority[applicationTo(round.lists, student, school)];
  const hasTies = waiting.some(
    (queue, school) => new Set(queue.map((one) => standing(one, school))).size < queue.length,
  );
  if (hasTies && !usesImportedLottery(data, rules) && !isPublicLottery(rules))
    warn('seeded-lottery', msg('offers.tiesWaitingLists'));
  const overfull = ids.filter((_, school) => holders[school] > seats[school]);
  if (overfull.length > 0) warn('over-offered', msg('offers.theseSchoolsHold', { overfull: quoteList(overfull) }));
  const detail: PupilFiles = { 'waiting-lists.csv': waitingRows(market, waiting, placement) };
  const result: WaitingResult = {
    offers: data.students.assigned ? 'official' : 'replay',
    students: placement.length,
    waiting: new Set(waiting.flat()).size,
    entries: waiting.flat().length,
    schools: ids.map((school, at) => ({
      school,
      name: nameOf?.(at) || undefined,
      seats: seats[at],
      held: holders[at],
      waiting: waiting[at].length,
    })),
    warnings,
  };
  if (!second || !admitted) return { result, detail };

  const lacking = lackingColumns(setting, rules, changes);
  if (lacking.length > 0) warn('missing-priority', msg('offers.rulesReadColumns', { lacking: quoteList(lacking) }));
  if (changes.applicants.length > 0 && data.priorities) warn('missing-priority', msg('offers.lateApplicantsNo'));
  if (rules.siblings) warn('siblings-not-counted', msg('offers.secondRoundSiblings'));
  const outcomes = Array.from(placement, (school, student) => {
    if (second.absent[student]) return 'declined';
    if (student >= first.offers.length) return school === UNPLACED ? 'late, unplaced' : 'late, placed';
    if (school === second.held[student]) return school === UNPLACED ? 'unplaced' : 'kept';
    return second.held[student] === UNPLACED ? 'newly placed' : 'moved up';
  });
  const count = (outcome: (typeof outcomes)[number]): number => outcomes.filter((one) => one === outcome).length;
  let blockingPairs = 0;
  findBlockingPairs(hasQueue(rules) ? arranged(round, rules) : round, admitted.listed, () => blockingPairs++);
  result.secondRound = {
    declined: count('declined'),
    kept: count('kept'),
    movedUp: count('moved up'),
    newlyPlaced: count('newly placed'),
    stillUnplaced: count('unplaced'),
    late: changes.applicants.length,
    latePlaced: count('late, placed'),
    blockingPairs,
  };
  detail['second-round.csv'] = [
    ['student', 'school', 'first offer', 'outcome'],
    ...market.students.ids.map((id, student) => [
      id,
      ids[placement[student]] ?? '',
      ids[first.offers[student]] ?? '',
      outcomes[student],
    ]),
  ];
  return { result, detail };
}
