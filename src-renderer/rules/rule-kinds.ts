import { mechanismSettings, reads } from '@shared/admission/mechanisms/registry';
import type { Rules } from '@shared/admission/rules-spec';
import type { Component } from 'vue';
import CapForm from './forms/CapForm.vue';
import EligibilityForm from './forms/EligibilityForm.vue';
import MinimumScoreForm from './forms/MinimumScoreForm.vue';
import PaidSeatsForm from './forms/PaidSeatsForm.vue';
import PriorityForm from './forms/PriorityForm.vue';
import ReserveForm from './forms/ReserveForm.vue';
import SchoolSortForm from './forms/SchoolSortForm.vue';
import SharedCapacityForm from './forms/SharedCapacityForm.vue';
import SiblingsForm from './forms/SiblingsForm.vue';

/** A rule that has a form of its own. */
export interface RuleKind {
  key: keyof Rules;
  title: string;
  help: string;
  form: Component;
  /** Whether a study can have several, in order. */
  many: boolean;
  blank: object;
}

export const RULE_KINDS: RuleKind[] = [
  {
    key: 'paidSeats',
    title: 'Paid seats',
    help: "They are counted within each school's seats.",
    form: PaidSeatsForm,
    many: false,
    blank: { share: 0.1 },
  },
  {
    key: 'schoolSorts',
    title: 'Schools that look at list order',
    help: 'Other schools go by priority alone.',
    form: SchoolSortForm,
    many: true,
    blank: { sort: 'first-preference-first' },
  },
  {
    key: 'priorities',
    title: 'Priorities',
    help: 'A school follows the first priority rule that covers it, and otherwise the imported priorities.',
    form: PriorityForm,
    many: true,
    blank: { criteria: [{ by: '' }] },
  },
  {
    key: 'eligibility',
    title: 'Eligibility',
    help: 'Nobody else is admitted, even to an empty seat.',
    form: EligibilityForm,
    many: true,
    blank: {},
  },
  {
    key: 'minimumScores',
    title: 'Minimum score',
    help: 'A student with a lower score, or none, is not admitted.',
    form: MinimumScoreForm,
    many: true,
    blank: {},
  },
  {
    key: 'reserves',
    title: 'Reserve',
    help: 'Seats for which a group goes first. Several reserves are filled in the order that they are listed.',
    form: ReserveForm,
    many: true,
    blank: { share: 0.15 },
  },
  {
    key: 'caps',
    title: 'Cap',
    help: 'The most seats that a group may take.',
    form: CapForm,
    many: true,
    blank: { share: 0.5 },
  },
  {
    key: 'sharedCapacity',
    title: "Programmes inside a school's capacity",
    help: "Each row of the schools table is a programme, and its seats are its quota. A school's programmes share its capacity.",
    form: SharedCapacityForm,
    many: false,
    blank: {},
  },
  {
    key: 'siblings',
    title: 'Siblings apply together',
    help: 'They try the schools that all of them listed, and apply separately only if none has room for all.',
    form: SiblingsForm,
    many: false,
    blank: {},
  },
];

export function itemsOf(rules: Rules, { key }: RuleKind): object[] {
  return [rules[key] ?? []].flat() as object[];
}

export function withItems(rules: Rules, { key, many }: RuleKind, items: object[]): Rules {
  return { ...rules, [key]: many && items.length > 0 ? items : items[0] };
}

/** Switches mechanism, dropping the settings that the new one does not read and giving it bands if it needs them. */
export function withMechanism(rules: Partial<Rules> | undefined, mechanism: string): Rules {
  const next: Rules = { ...rules, mechanism };
  for (const key of mechanismSettings()) if (!reads(next, key)) Object.assign(next, { [key]: undefined });
  return reads(next, 'bands') ? { ...next, bands: next.bands ?? [2] } : next;
}
