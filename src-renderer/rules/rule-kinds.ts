import { MECHANISMS, mechanismSettings, reads } from '@shared/admission/mechanisms/registry';
import { SCHOOL_SORTS, type Rules } from '@shared/admission/rules-spec';
import type { AttributeOwner } from '@shared/market/data-profile';
import { optionsOf } from '@shared/market/describe/attribute-options';
import { isRuleList } from '@shared/policy/rule-changes/spec';
import { choice, SCHOOLS_FIELD, type Field, type Fields, type Option } from '@shared/settings/fields';
import { attributesOf, numericOptions } from '../forms/attributes';
import { tr } from '../host/words';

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

const NAME: Field = {
  type: 'text',
  key: 'name',
  label: tr('window.rules.nameReports'),
  none: tr('window.rules.optional'),
};
const SIZE: Field = { type: 'size', key: '', label: '' };
const SORTS = SCHOOL_SORTS.map((value) => ({ value, label: MECHANISMS.named(value).label }));
const UNFILLED = [
  { value: 'soft', label: tr('window.rules.othersMayThem') },
  { value: 'hard', label: tr('window.rules.theyStayEmpty') },
];
const FILLS = [
  { value: 'before-open', label: tr('window.rules.beforeOpenSeats') },
  { value: 'after-open', label: tr('window.rules.afterOpenSeats') },
];
const RESERVING: Fields = [
  { type: 'choice', key: 'kind', label: tr('window.rules.ifGroupLeaves'), options: UNFILLED, usual: 'soft' },
  { type: 'choice', key: 'fill', label: tr('window.rules.fillThem'), options: FILLS, usual: 'before-open' },
];

export const RULE_KINDS: RuleKind[] = [
  {
    key: 'paidSeats',
    title: tr('window.rules.paidSeats'),
    help: tr('window.rules.theyCountedWithin'),
    fields: () => [
      SIZE,
      {
        type: 'numbers',
        key: 'fees',
        label: tr('window.rules.extraFeesLowest'),
        item: tr('window.rules.fee'),
        least: 0,
        hint: tr('window.rules.noneFeesAmounts'),
      },
      {
        type: 'number',
        key: 'feeStep',
        label: tr('window.rules.pointsBelowCutoff'),
        none: tr('window.rules.bids'),
        least: 1,
      },
      {
        type: 'whole',
        key: 'optionChoices',
        label: tr('window.rules.howManyLists'),
        none: tr('window.rules.all'),
        least: 1,
      },
      amount('favourFee', tr('window.rules.letOnlyMany')),
      amount('payAfter', tr('window.rules.tryHigherFee'), numericOptions('pair', 'student')),
    ],
    blank: { share: 0.1 },
  },
  {
    key: 'schoolSorts',
    title: tr('window.rules.schoolsLookList'),
    help: tr('window.rules.otherSchoolsGo'),
    fields: () => [choice('sort', tr('window.rules.sortApplicants'), SORTS), SCHOOLS_FIELD],
    blank: { sort: 'first-preference-first' },
  },
  {
    key: 'priorities',
    title: tr('window.rules.priorities'),
    help: tr('window.rules.schoolFollowsFirst'),
    fields: () => [{ type: 'priorities', key: '', label: '' }, SCHOOLS_FIELD],
    blank: { criteria: [{ by: '' }] },
  },
  {
    key: 'eligibility',
    title: tr('window.rules.eligibility'),
    help: tr('window.rules.nobodyElseAdmitted'),
    fields: () => [students(tr('window.rules.whoMayAdmitted')), SCHOOLS_FIELD, NAME],
  },
  {
    key: 'minimumScores',
    title: tr('window.rules.minimumScore'),
    help: tr('window.rules.studentLowerScore'),
    fields: () => [
      choice('score', tr('window.rules.score'), numericOptions('student', 'pair')),
      amount('atLeast', tr('window.rules.least')),
      SCHOOLS_FIELD,
      NAME,
    ],
  },
  {
    key: 'reserves',
    title: tr('window.rules.reserve'),
    help: tr('window.rules.seatsWhichGroup'),
    fields: () => [students(tr('window.rules.whom')), SIZE, ...RESERVING, SCHOOLS_FIELD, NAME],
    blank: { share: 0.15 },
  },
  {
    key: 'caps',
    title: tr('window.rules.cap'),
    help: tr('window.rules.mostSeatsGroup'),
    fields: () => [students(tr('window.rules.whom')), SIZE, SCHOOLS_FIELD, NAME],
    blank: { share: 0.5 },
  },
  {
    key: 'sharedCapacity',
    title: tr('window.rules.programmesInsideSchools'),
    help: tr('window.rules.eachRowSchools'),
    fields: () => [
      choice('site', tr('window.rules.columnSaysWhich'), columns('school')),
      amount('seats', tr('window.rules.schoolsCapacity')),
    ],
  },
  {
    key: 'siblings',
    title: tr('window.rules.siblingsApplyTogether'),
    help: tr('window.rules.theyTrySchools'),
    fields: () => [
      choice('family', tr('window.rules.columnSiblingsShare'), columns('student')),
      choice('site', tr('window.rules.theyTogetherWhen'), columns('school'), tr('window.rules.schoolId')),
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
