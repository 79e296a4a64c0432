import { formulaInWords } from '../market/describe/term-words';
import { decimal, exact, plural } from '../text/format';
import type { Mechanism } from './mechanisms/mechanism';
import { MECHANISMS } from './mechanisms/registry';
import type { Amount, CapRule, PaidSeatsRule, PriorityRule, Rules } from './rules-spec';

/** `students` may be a group's name, which need not be a formula. */
export function words(formula: Amount): string {
  try {
    return formulaInWords(String(formula));
  } catch {
    return String(formula);
  }
}

export function where({ schools }: { schools?: string }): string {
  return schools ? ` at schools where ${words(schools)}` : '';
}

function size({ share, seats = 0 }: Pick<CapRule, 'share' | 'seats'>): string {
  if (share !== undefined) return `${exact(100 * share)}% of seats`;
  return typeof seats === 'number' ? plural(seats, 'seat') : `“${words(seats)}” seats`;
}

function priorityRule(rule: PriorityRule): string {
  const criteria = rule.criteria?.map(
    ({ name, by, first }) => `${name ?? words(by)}${first === 'lowest' ? ' (lowest first)' : ''}`,
  );
  const points = rule.points?.map((award) => `${exact(award.points)} × ${award.name ?? words(award.for)}`);
  return `priority by ${criteria?.join(', then ') ?? `points (${points?.join(' + ')})`}${where(rule)}`;
}

function paidSeats(rule: PaidSeatsRule): string {
  const details = [
    rule.fees && `extra fees of ${rule.fees.map((fee) => decimal(fee)).join(' or ')}`,
    rule.feeStep && `rising with each ${rule.feeStep} points below the cutoff`,
    rule.favourFee !== undefined && `with only ${words(rule.favourFee)} favouring a higher fee`,
    rule.optionChoices && `on the first ${plural(rule.optionChoices, 'choice')} only`,
    rule.payAfter !== undefined && `tried after choice ${words(rule.payAfter)}`,
  ];
  return [`${size(rule)} are paid`, ...details.filter(Boolean)].join(', ');
}

const inSentence = ({ label, properName }: Mechanism): string => (properName ? label : label.toLowerCase());

type Phrases = {
  [Key in keyof Rules]-?: [describe: (value: NonNullable<Rules[Key]>) => string | string[], removed: string];
};

const PHRASES: Phrases = {
  mechanism: [(name) => inSentence(MECHANISMS.named(name)), ''],
  bands: [(bands) => `bands of ${bands.join(', then ')}`, 'no bands'],
  orderBy: [(formula) => `a queue by ${words(formula)}, highest first`, 'a queue by lottery'],
  schoolSorts: [
    (sorts) => sorts.map((one) => `${MECHANISMS.named(one.sort).label.toLowerCase()}${where(one)}`),
    'no school sorts by rank',
  ],
  paidSeats: [paidSeats, 'no paid seats'],
  listLimit: [(limit) => `lists of at most ${plural(limit, 'school')}`, 'lists of any length'],
  priorities: [(rules) => rules.map(priorityRule), 'no priority rules'],
  eligibility: [
    (rules) => rules.map((one) => `admission only for ${one.name ?? words(one.students)}${where(one)}`),
    'no eligibility rules',
  ],
  minimumScores: [
    (rules) => rules.map((one) => `${words(one.score)} of at least ${words(one.atLeast)}${where(one)}`),
    'no minimum scores',
  ],
  reserves: [
    (rules) =>
      rules.map((one) => {
        const filled = one.fill === 'after-open' ? 'after' : 'before';
        return `a ${one.kind ?? 'soft'} reserve of ${size(one)} for ${one.name ?? words(one.students)}${where(one)}, filled ${filled} the open seats`;
      }),
    'no reserves',
  ],
  caps: [
    (rules) => rules.map((one) => `at most ${size(one)} for ${one.name ?? words(one.students)}${where(one)}`),
    'no caps',
  ],
  sharedCapacity: [
    ({ site, seats }) => `programmes of the same ${words(site)} share ${size({ seats })}`,
    'no shared capacity',
  ],
  siblings: [() => 'siblings apply together', 'siblings apply separately'],
  currentSchool: [() => 'a guaranteed seat at the current school', 'no guaranteed seats'],
  fallback: [
    (kind) => `the unplaced get ${kind === 'nearest' ? 'the nearest' : 'a random'} school with room`,
    'no fallback',
  ],
  lottery: [
    (kind) => (kind === 'single' ? 'one lottery for all schools' : 'a lottery for each school'),
    'one lottery for all schools',
  ],
  lotteryNumbers: [
    (kind) => (kind === 'seeded' ? 'lottery numbers drawn from the seed' : 'imported lottery numbers'),
    '',
  ],
  lotteries: [() => [], ''],
  resamples: [() => [], ''],
};

/** Rules, or a scenario's changes to them, as short phrases. The mechanism comes first. */
export function describeRules(rules: Partial<Rules>): string[] {
  return (Object.keys(PHRASES) as (keyof Rules)[]).flatMap((key) => {
    const value = rules[key];
    const [describe, removed] = PHRASES[key];
    if (value === undefined) return [];
    const none = value === null || (Array.isArray(value) && value.length === 0);
    return none ? removed || [] : describe(value as never);
  });
}

export function sentenceCase(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
