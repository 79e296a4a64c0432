import { choiceSetOf, positionInChoiceSet, UNPLACED, type Lists, type Market } from '../../market/market';
import { pupils } from '../../text/cells';
import { quoteList } from '../../text/errors';
import { msg } from '../../text/message';
import { countPlaced } from '../clearing/order';
import type { Sites } from '../clearing/round';
import type { Rules } from '../rules-spec';
import { contradiction, schoolsNamedBy } from './formulas';

/** Each student's current school, where they keep a seat unless they get one that they listed above it. */
export function guaranteesOf(market: Market, { currentSchool }: Rules): Int32Array | undefined {
  if (!currentSchool) return undefined;
  const { schools, unknown } = schoolsNamedBy(market, currentSchool);
  const remedy = msg('rules.leaveBlankStudents');
  if (unknown.length > 0) {
    throw contradiction(
      'currentSchool',
      msg('rules.namesNotSchools', { currentSchool, unknown: quoteList(unknown, 3) }),
      remedy,
    );
  }
  const outside = schools.findIndex(
    (school, student) => school !== UNPLACED && positionInChoiceSet(market, student, school) < 0,
  );
  if (outside < 0) return schools;
  const cause = msg('rules.currentSchoolStudent', { id: market.students.ids[outside] });
  throw contradiction('currentSchool', cause, remedy);
}

export function checkGuaranteesFit(market: Market, guaranteed: Int32Array, seats: Int32Array, sites?: Sites): void {
  const check = (names: string[], placement: Int32Array, room: Int32Array): void => {
    const owed = countPlaced(placement, room.length);
    const at = owed.findIndex((count, index) => count > room[index]);
    if (at < 0) return;
    const cause = msg('rules.studentsGuaranteedSeat', { owed: pupils(owed[at]), name: names[at], room: room[at] });
    throw contradiction('currentSchool', cause, msg('rules.countSeatsCurrent'));
  };
  check(market.schools.ids, guaranteed, seats);
  if (sites)
    check(
      sites.names,
      guaranteed.map((school) => sites.siteOf[school] ?? UNPLACED),
      sites.seats,
    );
}

export interface CountedLists {
  lists: Lists;
  /** For each application, the one that was submitted, or -1 for a current school that was added. */
  source?: Int32Array;
}

/** Lists as the rules count them: cut to the limit, with the current school added at the end where it is missing. */
export function countedLists(
  submitted: Lists,
  limit: number | undefined,
  guaranteed: Int32Array | undefined,
): CountedLists {
  if (!limit && !guaranteed) return { lists: submitted };
  const offsets = new Int32Array(submitted.offsets.length);
  const source = new Int32Array(submitted.schools.length + offsets.length);
  const schools = new Int32Array(source.length);
  let count = 0;
  for (let student = 0; student + 1 < offsets.length; student++) {
    const first = submitted.offsets[student];
    const end = Math.min(submitted.offsets[student + 1], first + (limit ?? Infinity));
    let owed = guaranteed?.[student] ?? UNPLACED;
    for (let at = first; at < end; at++) {
      if (submitted.schools[at] === owed) owed = UNPLACED;
      source[count] = at;
      schools[count++] = submitted.schools[at];
    }
    if (owed !== UNPLACED) {
      source[count] = -1;
      schools[count++] = owed;
    }
    offsets[student + 1] = count;
  }
  return { lists: { offsets, schools: schools.subarray(0, count) }, source: source.subarray(0, count) };
}

/** Beyond this many pairs, working out every student's priority at every school takes gigabytes. */
export const MAX_PAIRS = 30_000_000;

/** Every student with every school that they can choose. */
export function everyPair(market: Market): Lists {
  const offsets = new Int32Array(market.students.ids.length + 1);
  for (let student = 0; student + 1 < offsets.length; student++) {
    offsets[student + 1] = offsets[student] + choiceSetOf(market, student).length;
    if (offsets[student + 1] <= MAX_PAIRS) continue;
    throw contradiction(
      'rules',
      msg('rules.theseRulesSeatwise', { maxPairs: MAX_PAIRS / 1e6 }),
      msg('rules.divideMarketInto'),
    );
  }
  const schools = new Int32Array(offsets[offsets.length - 1]);
  for (let student = 0; student + 1 < offsets.length; student++)
    schools.set(choiceSetOf(market, student), offsets[student]);
  return { offsets, schools };
}
