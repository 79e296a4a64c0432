import { formulaInWords } from '../market/describe/term-words';
import { decimal, exact } from '../text/format';
import { joined, listed, lowerCase, msg, phrase, type Text } from '../text/message';
import type { Mechanism } from './mechanisms/mechanism';
import { MECHANISMS } from './mechanisms/registry';
import type { Amount, CapRule, PaidSeatsRule, PriorityRule, Rules } from './rules-spec';

/** `students` may be a group's name, which need not be a formula. */
export function words(formula: Amount): Text {
  try {
    return formulaInWords(String(formula));
  } catch {
    return String(formula);
  }
}

export function where({ schools }: { schools?: string }): Text {
  return schools ? msg('admission.schoolsWhere', { schools: words(schools) }) : '';
}

function size({ share, seats = 0 }: Pick<CapRule, 'share' | 'seats'>): Text {
  if (share !== undefined) return msg('admission.seats', { share: exact(100 * share) });
  return typeof seats === 'number'
    ? msg('admission.seatSeats', { seats: decimal(seats) })
    : msg('admission.seats2', { seats: words(seats) });
}

function priorityRule(rule: PriorityRule): Text {
  const criteria = rule.criteria?.map(({ name, by, first }) =>
    msg('admission.lowestFirst', { name: name ?? words(by), ifLowest: first === 'lowest' }),
  );
  const points = rule.points?.map((award) => phrase`${exact(award.points)} × ${award.name ?? words(award.for)}`);
  return msg('admission.priority', {
    criteria: criteria
      ? joined(criteria, msg('admission.then'))
      : msg('admission.points', { points: joined(points ?? [], ' + ') }),
    where: where(rule),
  });
}

function paidSeats(rule: PaidSeatsRule): Text {
  const details = [
    rule.fees &&
      msg('admission.extraFees', {
        fees: listed(
          rule.fees.map((fee) => decimal(fee)),
          'disjunction',
        ),
      }),
    rule.feeStep && msg('admission.risingEachPoints', { feeStep: rule.feeStep }),
    rule.favourFee !== undefined && msg('admission.onlyFavouringHigher', { favourFee: words(rule.favourFee) }),
    rule.optionChoices && msg('admission.firstChoiceChoices', { choices: decimal(rule.optionChoices) }),
    rule.payAfter !== undefined && msg('admission.triedAfterChoice', { payAfter: words(rule.payAfter) }),
  ];
  return joined([msg('admission.paid', { size: size(rule) }), ...details], ', ');
}

const inSentence = ({ label, properName }: Mechanism): Text => (properName ? label : lowerCase(label));

type Phrases = {
  [Key in keyof Rules]-?: [describe: (value: NonNullable<Rules[Key]>) => Text | Text[], removed: Text];
};

const PHRASES: Phrases = {
  mechanism: [(name) => inSentence(MECHANISMS.named(name)), ''],
  bands: [
    (bands) => msg('admission.bands', { bands: joined(bands.map(String), msg('admission.then')) }),
    msg('admission.noBands'),
  ],
  orderBy: [
    (formula) => msg('admission.queueHighestFirst', { formula: words(formula) }),
    msg('admission.queueLottery'),
  ],
  schoolSorts: [
    (sorts) => sorts.map((one) => phrase`${lowerCase(MECHANISMS.named(one.sort).label)}${where(one)}`),
    msg('admission.noSchoolSorts'),
  ],
  paidSeats: [paidSeats, msg('admission.noPaidSeats')],
  listLimit: [
    (limit) => msg('admission.listsMostSchool', { schools: decimal(limit) }),
    msg('admission.listsAnyLength'),
  ],
  catchments: [
    ({ file }) => (file ? msg('admission.catchmentsFrom', { file }) : msg('admission.catchments')),
    msg('admission.noCatchments'),
  ],
  priorities: [(rules) => rules.map(priorityRule), msg('admission.noPriorityRules')],
  eligibility: [
    (rules) =>
      rules.map((one) => msg('admission.admissionOnly', { name: one.name ?? words(one.students), where: where(one) })),
    msg('admission.noEligibilityRules'),
  ],
  minimumScores: [
    (rules) =>
      rules.map((one) =>
        msg('admission.least', { score: words(one.score), atLeast: words(one.atLeast), where: where(one) }),
      ),
    msg('admission.noMinimumScores'),
  ],
  reserves: [
    (rules) =>
      rules.map((one) => {
        const filled = one.fill === 'after-open' ? 'after' : 'before';
        return msg('admission.reserveFilledOpen', {
          kind: one.kind ?? msg('admission.soft'),
          size: size(one),
          name: one.name ?? words(one.students),
          where: where(one),
          filled,
        });
      }),
    msg('admission.noReserves'),
  ],
  caps: [
    (rules) =>
      rules.map((one) =>
        msg('admission.most', { size: size(one), name: one.name ?? words(one.students), where: where(one) }),
      ),
    msg('admission.noCaps'),
  ],
  sharedCapacity: [
    ({ site, seats }) => msg('admission.programmesSameShare', { site: words(site), size: size({ seats }) }),
    msg('admission.noSharedCapacity'),
  ],
  siblings: [() => msg('admission.siblingsApplyTogether'), msg('admission.siblingsApplySeparately')],
  currentSchool: [() => msg('admission.guaranteedSeatCurrent'), msg('admission.noGuaranteedSeats')],
  fallback: [(kind) => msg('admission.unplacedGetNearest', { ifThe: kind === 'nearest' }), msg('admission.noFallback')],
  lottery: [
    (kind) => (kind === 'single' ? msg('admission.oneLotteryAll') : msg('admission.lotteryEachSchool')),
    msg('admission.oneLotteryAll'),
  ],
  lotteryNumbers: [
    (kind) =>
      ({
        seeded: msg('admission.lotteryNumbersDrawn'),
        imported: msg('admission.importedLotteryNumbers'),
        'by-id': msg('admission.lotteryNumbersWorked'),
      })[kind],
    '',
  ],
  lotterySeed: [(text) => msg('admission.lotterySeed', { text }), msg('admission.studysSeedLottery')],
  lotteries: [() => [], ''],
  resamples: [() => [], ''],
};

/** Rules, or a scenario's changes to them, as short phrases. The mechanism comes first. */
export function describeRules(rules: Partial<Rules>): Text[] {
  return (Object.keys(PHRASES) as (keyof Rules)[]).flatMap((key) => {
    const value = rules[key];
    const [describe, removed] = PHRASES[key];
    if (value === undefined) return [];
    const none = value === null || (Array.isArray(value) && value.length === 0);
    return none ? removed || [] : describe(value as never);
  });
}
