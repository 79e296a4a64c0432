import { admissionUnder, type Admitted, type Setting } from '../../admission/admit';
import { applicationTo, lastPlaced, lotteryOf } from '../../admission/clearing/order';
import { listsOf } from '../../admission/clearing/prepare-round';
import { OPEN, PAID } from '../../admission/clearing/round';
import { mechanismOf } from '../../admission/mechanisms/registry';
import { usesImportedLottery } from '../../admission/rules/lottery';
import { isPublicLottery } from '../../admission/rules/lottery-by-id';
import type { Rules } from '../../admission/rules-spec';
import { positionInList, UNPLACED, type Market } from '../../market/market';
import { decimal, exact } from '../../text/format';
import { joined, mentions, msg, phrase, type Text } from '../../text/message';
import { whyRefused, type Case } from './refusals';
import type { ChoiceAccount, Explanation } from './result';
import { fullSchools } from './schools';
import { Standings } from './standing';

/** Answers "why this placement?" for any student. It reruns the replay once, and keeps it. */
export class Explainer {
  private readonly market: Market;
  private readonly admitted: Admitted;
  private readonly standings: Standings;
  private readonly full: boolean[];

  constructor(
    setting: Setting,
    private readonly rules: Rules,
  ) {
    this.market = setting.market;
    this.admitted = admissionUnder(setting, rules)({ lists: listsOf(this.market), draw: 0 });
    this.standings = new Standings(this.market, rules, this.admitted);
    this.full = fullSchools(this.admitted);
  }

  /** `chances` holds one value for each of the student's applications. */
  explain(student: number, chances?: Float64Array): Explanation {
    const { market, rules } = this;
    const { round, listed, matching } = this.admitted;
    const { ids } = market.schools;
    const submitted = listsOf(market);
    const choices: ChoiceAccount[] = [];
    for (let at = round.lists.offsets[student]; at < round.lists.offsets[student + 1]; at++) {
      const school = round.lists.schools[at];
      choices.push({
        choice: positionInList(submitted, student, school) + 1 || undefined,
        school: ids[school],
        ...this.verdict({ rules, admitted: this.admitted, standings: this.standings, student, at }),
        standing: joined([this.standing(student, at), this.standings.workings(at)]),
        cutoff: this.cutoff(at),
        chance: chances?.[at - round.lists.offsets[student]],
      });
    }
    const placed = matching.school[student];
    const blank = { standing: '', cutoff: '' };
    submitted.schools
      .subarray(submitted.offsets[student], submitted.offsets[student + 1])
      .forEach((school, position) => {
        if (applicationTo(round.lists, student, school) >= 0) return;
        const reason = msg('replay.onlyFirstChoice', { count: decimal(rules.listLimit ?? 0) });
        choices.push({ choice: position + 1, school: ids[school], outcome: 'refused', ...blank, reason });
      });
    if (placed !== listed.school[student]) {
      const which = rules.fallback === 'nearest' ? msg('replay.nearestSchoolRoom') : msg('replay.drawnFromSchools');
      choices.push({
        school: ids[placed],
        outcome: 'placed',
        ...blank,
        reason: msg('replay.noListedSchool', { which }),
      });
    }
    const official = market.students.assigned?.[student] ?? placed;
    return {
      student: market.students.ids[student],
      rules,
      school: ids[placed],
      official: official === placed ? undefined : (ids[official] ?? ''),
      fee: listed.fee?.[student] || undefined,
      seededLottery:
        !usesImportedLottery(market, rules) &&
        !isPublicLottery(rules) &&
        choices.some(({ reason }) => mentions(reason, 'replay.lastStudentAdmittedHadSame2')),
      choices,
    };
  }

  /** With the lottery number only where the student ties with the school's last, since only there does it matter. */
  private standing(student: number, at: number, against = at): Text {
    const { round, listed } = this.admitted;
    const { sorted } = this.standings;
    const text = this.standings.describe(student, at);
    const school = round.lists.schools[at];
    const last = listed.lastAdmitted[school];
    const other = against === at ? last >= 0 && last !== student && applicationTo(round.lists, last, school) : against;
    if (other === false || sorted.priority[other] !== sorted.priority[at]) return text;
    const own = lotteryOf(round, student, at);
    const numbers = round.ownLottery?.filter((_, k) => round.lists.schools[k] === school) ?? round.lottery;
    const given =
      usesImportedLottery(this.market, this.rules) && !round.ownLottery && this.market.students.lottery?.[student];
    const place = (): Text =>
      msg('replay.place', { place: decimal(numbers.reduce((ahead, number) => ahead + Number(number < own), 1)) });
    // By id, these are the first digits of the published number.
    const digits =
      this.rules.lotteryNumbers === 'by-id' &&
      Math.floor(own * 16 ** 10)
        .toString(16)
        .padStart(10, '0');
    const number = digits ? phrase`${digits}…` : (given === 0 || given) && exact(given);
    const lottery = number ? msg('replay.number', { given: number }) : place();
    return mentions(text, 'replay.lottery2') ? phrase`${text}, ${lottery}` : msg('replay.lottery', { text, lottery });
  }

  private cutoff(at: number): Text {
    const { round, listed } = this.admitted;
    const school = round.lists.schools[at];
    const describe = (last: number): Text => this.standing(last, applicationTo(round.lists, last, school), at);
    if (round.seats[school] === 0) return msg('replay.noSeats');
    const last = listed.lastAdmitted[school];
    const open = last >= 0 ? describe(last) : this.full[school] ? msg('replay.noOpenSeats') : msg('replay.notFull');
    const reserved = (round.limits?.reserves ?? []).flatMap(({ name, member }, index) => {
      const holder = member[at]
        ? lastPlaced(this.standings.sorted, listed.school, (one) => listed.seat?.[one] === index)[school]
        : -1;
      return holder >= 0 ? msg('replay.seats', { name, standing: describe(holder) }) : [];
    });
    return joined([open, ...reserved], '. ');
  }

  private verdict(one: Case): Pick<ChoiceAccount, 'outcome' | 'reason'> {
    const { student, at } = one;
    const { round, listed, assessment, rulebook, siblings } = this.admitted;
    const own = applicationTo(round.lists, student, listed.school[student]);
    if (at === own) return { outcome: 'placed', reason: this.whyPlaced(student, at) };
    if (own >= 0 && at > own) {
      // A paid seat can be ranked below other schools' normal ones, which were then tried first.
      if (!listed.fee?.[student] || !this.triedBefore(student, at, own)) {
        return { outcome: 'not-needed', reason: msg('replay.studentGotHigher') };
      }
    }
    if (round.acceptable?.[at] === 0) {
      return {
        outcome: 'refused',
        reason: msg('replay.studentDoesNot', { name: rulebook.requirements[assessment.failed?.[at] ?? 0].name }),
      };
    }
    if (siblings?.linked[student] && listed.school[student] !== UNPLACED) {
      return {
        outcome: 'refused',
        reason: msg('replay.siblingsAppliedTogether'),
      };
    }
    return { outcome: 'refused', reason: whyRefused(one) };
  }

  private triedBefore(student: number, at: number, own: number): boolean {
    const contracts = this.admitted.round.paid?.contracts;
    const order = contracts?.application.subarray(contracts.offsets[student], contracts.offsets[student + 1]);
    return order !== undefined && order.indexOf(at) < order.lastIndexOf(own);
  }

  private whyPlaced(student: number, at: number): Text {
    const { round, listed, siblings } = this.admitted;
    const school = round.lists.schools[at];
    const seat = listed.seat?.[student] ?? OPEN;
    const together = siblings?.linked[student] ? msg('replay.siblingsWerePlaced') : '';
    if (round.guaranteed?.[student] === school) return msg('replay.studentGuaranteedSeat', { together });
    if (seat >= 0) return msg('replay.studentGotSeat', { name: round.limits?.reserves[seat].name, together });
    if (seat === PAID) {
      const fee = listed.fee?.[student] ? msg('replay.higherFee') : msg('replay.basicFee');
      return msg('replay.studentMissedNormal', { fee, together });
    }
    if (!this.full[school]) return msg('replay.hadSeatsSpare', { together });
    if (mechanismOf(this.rules).trades) return msg('replay.studentWasPromised', { together });
    return msg('replay.studentMetCutoff', { together });
  }
}
