import type { Admitted } from '../../admission/admit';
import { applicationTo, GUARANTEED, lastPlaced, outranks, tierOf } from '../../admission/clearing/order';
import { OPEN, PAID } from '../../admission/clearing/round';
import { bandOf } from '../../admission/clearing/tiers';
import { mechanismOf, reads } from '../../admission/mechanisms/registry';
import type { Rules } from '../../admission/rules-spec';
import { decimal } from '../../text/format';
import { joined, msg, phrase, type Text } from '../../text/message';
import type { Standings } from './standing';

/** One student's application, in a finished round. */
export interface Case {
  rules: Rules;
  admitted: Admitted;
  standings: Standings;
  student: number;
  at: number;
}

export function holdersOf({ admitted }: Case, schoolFits: (school: number) => boolean): number[] {
  const { school } = admitted.listed;
  return [...school.keys()].filter((student) => school[student] >= 0 && schoolFits(school[student]));
}

/** Why a student is behind the last one admitted, who may be in another programme of the same school. */
function behind({ rules, admitted, standings, student, at }: Case, rival: number): Text {
  const { sorted } = standings;
  const rivalAt = applicationTo(sorted.lists, rival, admitted.listed.school[rival]);
  const [own, theirs] = [at - sorted.lists.offsets[student], rivalAt - sorted.lists.offsets[rival]];
  const bands = !sorted.tier && reads(rules, 'bands') && rules.bands;
  if (tierOf(sorted, rival, rivalAt) === GUARANTEED) return msg('replay.currentStudentsWho');
  if (
    bands ? bandOf(own, bands) > bandOf(theirs, bands) : tierOf(sorted, student, at) > tierOf(sorted, rival, rivalAt)
  ) {
    return msg('replay.wasAlreadyFull');
  }
  if (outranks(sorted, student, at, rival, rivalAt)) {
    return mechanismOf(rules).trades ? msg('replay.studentsHigherPriority') : msg('replay.lastSeatsWent');
  }
  if (sorted.priority[at] !== sorted.priority[rivalAt]) {
    const criterion = standings.deciding(at, rivalAt);
    return criterion ? msg('replay.lastStudentAdmitted', { criterion }) : msg('replay.lastStudentAdmittedHad');
  }
  if (mechanismOf(rules).positionBreaksTies && own > theirs) return msg('replay.lastStudentAdmittedHadSame');
  return msg('replay.lastStudentAdmittedHadSame2');
}

function worstOf({ standings, admitted }: Case, students: number[]): number {
  const { sorted } = standings;
  const at = (student: number): number => applicationTo(sorted.lists, student, admitted.listed.school[student]);
  return students.reduce((worst, one) => (outranks(sorted, worst, at(worst), one, at(one)) ? one : worst));
}

function limitReached(one: Case, holders: number[]): Text | undefined {
  const { admitted, at } = one;
  const { lists, limits, seats } = admitted.round;
  const school = lists.schools[at];
  for (const cap of limits?.caps ?? []) {
    const members = holders.filter((holder) => cap.member[applicationTo(lists, holder, school)]);
    if (!cap.member[at] || members.length < cap.seats[school]) continue;
    const reached = msg('replay.capSeatSeats', { name: cap.name, seats: decimal(cap.seats[school]) });
    return members.length > 0 ? phrase`${reached} ${behind(one, worstOf(one, members))}` : reached;
  }
  const sites = limits?.sites;
  if (!sites || holders.length >= seats[school]) return undefined;
  const site = sites.siteOf[school];
  const atSite = holdersOf(one, (other) => sites.siteOf[other] === site);
  if (atSite.length < sites.seats[site]) return undefined;
  const reached = msg('replay.programmeHadRoom', { name: sites.names[site], seats: decimal(sites.seats[site]) });
  return atSite.length > 0 ? phrase`${reached} ${behind(one, worstOf(one, atSite))}` : reached;
}

/** What became of the student's claims on reserved and paid seats. */
function otherSeats({ admitted, student, at }: Case, holders: number[]): Text[] {
  const { lists, limits, paid } = admitted.round;
  const school = lists.schools[at];
  const notes = (limits?.reserves ?? []).flatMap(({ name, seats, member, hard }, index) => {
    const empty = seats[school] - holders.filter((holder) => admitted.listed.seat?.[holder] === index).length;
    if (seats[school] === 0) return [];
    if (member[at]) return msg('replay.seatsReservedWent', { name });
    return hard && empty > 0 ? msg('replay.emptySeatSeats', { count: decimal(empty), name }) : [];
  });
  if (!paid || !holders.some((holder) => admitted.listed.seat?.[holder] === PAID)) return notes;
  const { offsets, application, fee } = paid.contracts;
  const offered = fee
    .subarray(offsets[student], offsets[student + 1])
    .some((x, c) => x > 0 && application[offsets[student] + c] === at);
  return [...notes, offered ? msg('replay.paidSeatsWent') : msg('replay.familyDidNot')];
}

/** Why a school that would consider the student did not take them. */
export function whyRefused(one: Case): Text {
  const { admitted, standings, at } = one;
  const { round, listed } = admitted;
  const school = round.lists.schools[at];
  if (round.seats[school] === 0) return msg('replay.noSeats2');
  const holders = holdersOf(one, (other) => other === school);
  const limit = limitReached(one, holders);
  if (limit) return limit;
  const rival = lastPlaced(standings.sorted, listed.school, (student) => (listed.seat?.[student] ?? OPEN) === OPEN)[
    school
  ];
  const keptEmpty = round.limits?.reserves.some(({ hard, seats }) => hard && seats[school] > 0);
  if (holders.length < round.seats[school] && !keptEmpty) {
    return msg('replay.wasLimitWhen');
  }
  return joined([rival >= 0 ? behind(one, rival) : msg('replay.noOpenSeats2'), ...otherSeats(one, holders)], ' ');
}
