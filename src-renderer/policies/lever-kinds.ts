import type { LeverKey } from '@shared/analyses/scenario/describe/levers';
import type { ScenarioSpec } from '@shared/policy/scenario-spec';
import { numericOptions } from '../rules/attributes';
import type { Field } from './fields';

export type Item = Record<string, unknown>;

/** A lever that has a form of its own. */
export interface LeverKind {
  key: LeverKey;
  title: string;
  help: string;
  fields: Field[];
  /** Whether a scenario has at most one. */
  single?: boolean;
}

/** A lever that is a plain value has one field, of this name. */
const VALUE = 'value';

const SCHOOLS: Field = { key: 'schools', label: 'At which schools', type: 'schools' };
const FOR_ANYONE: Field = { key: 'students', label: 'For whom', type: 'students', none: 'All students' };

export const LEVER_KINDS: LeverKind[] = [
  {
    key: 'bonus',
    title: 'Bonus points',
    help: "They are added to a student's priority. Where schools give only an order, a point is one place.",
    fields: [{ ...FOR_ANYONE, none: undefined }, { key: 'points', label: 'Points', type: 'number' }, SCHOOLS],
  },
  {
    key: 'endSelection',
    title: 'End selection by schools',
    help: 'These schools no longer rank their applicants, and a lottery decides. Reserves and eligibility still hold.',
    fields: [SCHOOLS],
    single: true,
  },
  {
    key: 'addSeats',
    title: 'Add or cut seats at many schools',
    help: 'Give a percentage or a number for each school. A negative one is a cut.',
    fields: [
      { key: 'share', label: 'Change in seats', type: 'percent' },
      { key: 'seats', label: 'Or a number of seats', type: 'whole' },
      SCHOOLS,
    ],
  },
  {
    key: 'open',
    title: 'Open a school',
    help: 'It has the attributes and priorities of an existing school. Families have a fresh taste for a wholly new one, and the same taste for a branch.',
    fields: [
      { key: 'school', label: 'Name of the new school', type: 'text' },
      { key: 'like', label: 'Like which school', type: 'school' },
      { key: 'alike', label: 'How alike, from 0 (wholly new) to 1 (a branch)', type: 'number', none: 'Wholly new' },
      { key: 'seats', label: 'Seats', type: 'whole', none: 'The same' },
      { key: 'lat', label: 'Latitude', type: 'number', none: 'The same' },
      { key: 'lon', label: 'Longitude', type: 'number', none: 'The same' },
    ],
  },
  {
    key: 'close',
    title: 'Close a school',
    help: 'Its seats are lost, and families who listed it move on to their next choices.',
    fields: [{ key: VALUE, label: 'School to close', type: 'school' }],
  },
  {
    key: 'merge',
    title: 'Merge two schools',
    help: 'The school that stays keeps its site and attributes, and gets the seats of both.',
    fields: [
      { key: 'school', label: 'School that goes', type: 'school' },
      { key: 'into', label: 'School that stays', type: 'school' },
    ],
  },
  {
    key: 'attributes',
    title: 'Change a fee, quality or travel, or give a voucher',
    help: 'A voucher is a negative amount added to the fee, for one group, to no less than 0. The model must value the attribute.',
    fields: [
      { key: 'attribute', label: 'What changes', type: 'choice', options: () => numericOptions('school', 'pair') },
      { key: 'add', label: 'Add', type: 'number' },
      { key: 'multiply', label: 'Or multiply by', type: 'number' },
      { key: 'set', label: 'Or set to', type: 'number' },
      { key: 'atLeast', label: 'To no less than', type: 'number', none: 'No floor' },
      FOR_ANYONE,
      SCHOOLS,
    ],
  },
  {
    key: 'applicants',
    title: 'More or fewer applicants',
    help: 'Newcomers resemble the students chosen here, in their homes, priorities and tastes. For an area, choose students by where they live.',
    fields: [
      { ...FOR_ANYONE, label: 'Among whom' },
      { key: 'change', label: 'Change in applicants', type: 'percent', hint: 'From −100 to 300.' },
    ],
  },
  {
    key: 'applicationCost',
    title: 'A cost of applying',
    help: 'What each school after the first costs a family to list, in the unit of the model: km where it has distance.',
    fields: [{ key: VALUE, label: 'Cost of each extra choice', type: 'number' }],
    single: true,
  },
  {
    key: 'peerEffects',
    title: 'Let a school average adjust',
    help: "When a school's intake changes, this attribute moves by as much as their mean does, and families respond to that too.",
    fields: [
      { key: 'attribute', label: 'School attribute', type: 'choice', options: () => numericOptions('school') },
      { key: 'meanOf', label: "Follows its students' mean", type: 'choice', options: () => numericOptions('student') },
    ],
  },
];

export function itemsOf(scenario: ScenarioSpec, { key }: LeverKind): Item[] {
  return [scenario[key] ?? []].flat().map((item) => (typeof item === 'object' ? item : { [VALUE]: item }));
}

export function withItems(scenario: ScenarioSpec, { key, single, fields }: LeverKind, items: Item[]): ScenarioSpec {
  // A blank is kept as null, so that it is refused and not taken for no lever.
  const values = items.map((item) => (fields[0].key === VALUE ? (item[VALUE] ?? null) : item));
  return { ...scenario, [key]: single || values.length === 0 ? values[0] : values };
}
