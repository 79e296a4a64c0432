import { MECHANISMS, mechanismSettings, reads } from '@shared/admission/mechanisms/registry';
import { SCHOOL_SORTS, type Rules } from '@shared/admission/rules-spec';
import type { AttributeOwner } from '@shared/market/data-profile';
import { optionsOf } from '@shared/market/describe/attribute-options';
import { isRuleList } from '@shared/policy/rule-changes/spec';
import { choice, SCHOOLS_FIELD, type Field, type Fields, type Option } from '@shared/settings/fields';
import { attributesOf, numericOptions } from '../forms/attributes';

/** A rule that has a form of its own. */
export interface RuleKind {
  key: keyof Rules;
  title: string;
  help: string;
  fields(): Fields;
  blank?: object;
}

const amount = (key: string, label: string, options = numericOptions('school')): Field => ({
  type: 'amount',
  key,
  label,
  options,
});
const students = (label: string): Field => ({ type: 'students', key: 'students', label, bySchool: true });
const columns = (owner: AttributeOwner): Option[] => optionsOf(attributesOf(owner));

const NAME: Field = { type: 'text', key: 'name', label: 'Name in reports', none: 'Optional' };
const SIZE: Field = { type: 'size', key: '', label: '' };
const SORTS = SCHOOL_SORTS.map((value) => ({ value, label: MECHANISMS.named(value).label }));
const UNFILLED = [
  { value: 'soft', label: 'Others may have them (soft)' },
  { value: 'hard', label: 'They stay empty (hard)' },
];
const FILLS = [
  { value: 'before-open', label: 'Before the open seats: the group gets at least this many' },
  { value: 'after-open', label: 'After the open seats: the group gets this many on top' },
];
const RESERVING: Fields = [
  { type: 'choice', key: 'kind', label: 'If the group leaves seats unfilled', options: UNFILLED, usual: 'soft' },
  { type: 'choice', key: 'fill', label: 'Fill them', options: FILLS, usual: 'before-open' },
];

export const RULE_KINDS: RuleKind[] = [
  {
    key: 'paidSeats',
    title: 'Paid seats',
    help: "They are counted within each school's seats.",
    fields: () => [
      SIZE,
      {
        type: 'numbers',
        key: 'fees',
        label: 'Extra fees, lowest first',
        item: 'Fee',
        least: 0,
        hint: 'With none, the fees are the amounts that families offered in the choices table.',
      },
      {
        type: 'number',
        key: 'feeStep',
        label: 'Points below the cutoff for each step up in the fee',
        none: 'Bids',
        least: 1,
      },
      {
        type: 'whole',
        key: 'optionChoices',
        label: "How many of a list's choices have the option to pay",
        none: 'All',
        least: 1,
      },
      amount('favourFee', 'Let only this many favour a higher fee (BRADSO)'),
      amount(
        'payAfter',
        'Try the higher fee only after this choice (stable mechanism)',
        numericOptions('pair', 'student'),
      ),
    ],
    blank: { share: 0.1 },
  },
  {
    key: 'schoolSorts',
    title: 'Schools that look at list order',
    help: 'Other schools go by priority alone.',
    fields: () => [choice('sort', 'Sort applicants as in', SORTS), SCHOOLS_FIELD],
    blank: { sort: 'first-preference-first' },
  },
  {
    key: 'priorities',
    title: 'Priorities',
    help: 'A school follows the first priority rule that covers it, and otherwise the imported priorities.',
    fields: () => [{ type: 'priorities', key: '', label: '' }, SCHOOLS_FIELD],
    blank: { criteria: [{ by: '' }] },
  },
  {
    key: 'eligibility',
    title: 'Eligibility',
    help: 'Nobody else is admitted, even to an empty seat.',
    fields: () => [students('Who may be admitted'), SCHOOLS_FIELD, NAME],
  },
  {
    key: 'minimumScores',
    title: 'Minimum score',
    help: 'A student with a lower score, or none, is not admitted.',
    fields: () => [
      choice('score', 'Score', numericOptions('student', 'pair')),
      amount('atLeast', 'At least'),
      SCHOOLS_FIELD,
      NAME,
    ],
  },
  {
    key: 'reserves',
    title: 'Reserve',
    help: 'Seats for which a group goes first. Several reserves are filled in the order that they are listed.',
    fields: () => [students('For whom'), SIZE, ...RESERVING, SCHOOLS_FIELD, NAME],
    blank: { share: 0.15 },
  },
  {
    key: 'caps',
    title: 'Cap',
    help: 'The most seats that a group may take.',
    fields: () => [students('For whom'), SIZE, SCHOOLS_FIELD, NAME],
    blank: { share: 0.5 },
  },
  {
    key: 'sharedCapacity',
    title: "Programmes inside a school's capacity",
    help: "Each row of the schools table is a programme, and its seats are its quota. A school's programmes share its capacity.",
    fields: () => [
      choice('site', 'The column that says which school a programme is in', columns('school')),
      amount('seats', "That school's capacity"),
    ],
  },
  {
    key: 'siblings',
    title: 'Siblings apply together',
    help: 'They try the schools that all of them listed, and apply separately only if none has room for all.',
    fields: () => [
      choice('family', 'The column that siblings share', columns('student')),
      choice('site', 'They are together when their programmes have the same', columns('school'), 'School id'),
    ],
  },
];

export function itemsOf(rules: Rules, { key }: RuleKind): object[] {
  return [rules[key] ?? []].flat() as object[];
}

export function withItems(rules: Rules, { key }: RuleKind, items: object[]): Rules {
  return { ...rules, [key]: isRuleList(key) && items.length > 0 ? items : items[0] };
}

/** Switches mechanism, dropping the settings that the new one does not read and giving it bands if it needs them. */
export function withMechanism(rules: Partial<Rules> | undefined, mechanism: string): Rules {
  const next: Rules = { ...rules, mechanism };
  for (const key of mechanismSettings()) if (!reads(next, key)) Object.assign(next, { [key]: undefined });
  return reads(next, 'bands') ? { ...next, bands: next.bands ?? [2] } : next;
}
