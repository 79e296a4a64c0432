import type { AttributeProfile, DataProfile } from '../../market/data-profile';
import { optionsOf, ownedBy } from '../../market/describe/attribute-options';
import { attributesIn, isOneSided } from '../../market/describe/term-words';
import { named, type Field, type Fields, type Option } from '../../settings/fields';
import { familyMenu, isUsable, optionsFor, type TermMenu, type TermOption } from '../common/term-options';
import type { FormView, ModelForm, TermList } from '../model';
import { BUDGET_FIELD } from '../sampling/settings';
import type { TwoSidedSpec } from './spec';

/** With an outside option there is a constant to estimate. */
function twoSidedMenus(attributes: AttributeProfile[]): Record<'student' | 'school', TermMenu> {
  const families = familyMenu(attributes);
  const owned = (test: (owner: string) => boolean): TermOption[] =>
    optionsFor(attributes.filter(({ owner }) => test(owner)));
  return {
    student: {
      ...families,
      legend: 'What families value',
      features: [
        { formula: '1', label: 'Any school rather than none (a constant)' },
        ...families.features,
        ...families.traits.map(({ formula, label }) => ({ formula, label: `${label}, of the student` })),
      ],
    },
    school: {
      legend: 'What schools value',
      features: [
        { formula: '1', label: 'Any student rather than an empty seat (a constant)' },
        ...owned((owner) => owner !== 'school'),
      ],
      traits: owned((owner) => owner === 'school'),
      who: 'Which schools',
      example: 'log(income)',
    },
  };
}

type Enrolment = Pick<TwoSidedSpec, 'student' | 'school' | 'outsiders'>;

const SIDES = [
  { key: 'student', other: 'school', who: 'Families', example: 'distance' },
  { key: 'school', other: 'student', who: 'Schools', example: 'a test score' },
] as const;

export function bothSides(model: Enrolment, { attributes }: DataProfile): TermList[] {
  const menus = twoSidedMenus(attributes);
  return SIDES.map(({ key, other, who, example }) => {
    const own = new Map((model[key] ?? []).map((term) => [term, isOneSided(term, model[other] ?? [], attributes)]));
    const lacking = own.size > 0 && ![...own.values()].includes(true);
    return {
      key,
      menu: menus[key],
      tag(term) {
        const strong = own.get(term);
        return strong === undefined ? undefined : { text: strong ? `${who} only` : 'Both sides', strong };
      },
      warning: lacking
        ? `To tell the two sides apart, tick something that only ${who.toLowerCase()} care about, such as ${example}.`
        : undefined,
    };
  });
}

/** What any model of enrolment says of the market. `own` adds to each column, and to a change of `outsiders`. */
export function marketFields(
  { outsiders }: Enrolment,
  profile: DataProfile,
  own: { by?: Fields; more: Fields; onBy?: object; onOutsiders?(given: boolean): object },
): Field {
  const groupings = ownedBy(profile, 'school').filter((one) => one.kind !== 'number' && isUsable(one));
  const schools: Fields = [
    {
      type: 'choice',
      key: 'by',
      label: 'Estimate separately for each',
      none: 'No: all schools alike',
      options: named(groupings.map(({ name }) => name)),
      set: (by) => ({ by, reference: undefined, ...own.onBy }),
    },
    ...(own.by ?? []),
    {
      type: 'tick',
      key: 'threshold',
      label: 'Schools may turn a student away while seats remain',
      usual: true,
      hint: 'A school that must take everyone has “no” in the column mapped to “selects”, in the Data step.',
    },
  ];
  const students: Fields = [
    {
      type: 'conditions',
      key: 'closed',
      label: 'Schools closed to some students',
      hint: "For example, a girls' school is closed where the student is a boy.",
      action: 'Add a closing rule',
      lead: 'A school is closed to a student when',
    },
    {
      type: 'conditions',
      key: 'outsiders',
      label: 'Students from outside the market',
      hint: "They fill seats, but their families' choices are not modelled.",
      action: 'Say who they are',
      lead: 'A student is from outside when',
      single: true,
      studentsOnly: true,
      value: outsiders ? [outsiders] : [],
      set: (all) => ({ outsiders: all?.[0], ...own.onOutsiders?.(!!all) }),
    },
    ...own.more,
  ];
  return { type: 'columns', columns: [schools, students] };
}

function controlFunction(model: TwoSidedSpec, profile: DataProfile): Field {
  const used = [...model.student, ...(model.school ?? [])].flatMap((term) => attributesIn(term, profile.attributes));
  const options = (inTerms: boolean): Option[] =>
    optionsOf(ownedBy(profile, 'student').filter((one) => one.kind !== 'text' && used.includes(one) === inTerms));
  return {
    type: 'group',
    label: 'Does something about students go with what is not recorded?',
    hint: 'A score may go with ambition, say. Mark it, and pick an instrument: something that moves it, and that neither families nor schools care about.',
    fields: [
      {
        type: 'choices',
        key: 'endogenous',
        label: 'Endogenous variables',
        options: options(true),
        set: (endogenous) => ({ endogenous, instruments: endogenous && model.instruments }),
      },
      !!model.endogenous?.length && {
        type: 'choices',
        key: 'instruments',
        label: 'Instruments',
        options: options(false),
      },
    ],
  };
}

const SAMPLERS = [
  { value: 'collapsed', label: 'Collapsed (recommended)' },
  { value: 'gibbs', label: 'Gibbs, as in the paper: a very slow cross-check' },
];
const PRIORS = [
  { value: 'scaled', label: 'Scaled (recommended)' },
  { value: 'paper', label: 'As in the paper: can overstate a shock scale' },
];

export function twoSidedForm(model: TwoSidedSpec, { profile }: FormView<unknown>): ModelForm {
  const by = ownedBy(profile, 'school').find(({ name, formula }) => [name, formula].includes(model.by ?? ''));
  const market = marketFields(model, profile, {
    by: [
      !!model.by && {
        type: 'choices',
        key: 'scales',
        label: 'Let unseen tastes vary more, or less, at',
        hint: 'Each gets its own shock scale. Leave one out as the yardstick.',
        options: named(by?.kind === 'binary' ? ['0', '1'] : (by?.levels ?? [])),
      },
    ],
    more: [
      !!model.outsiders && {
        type: 'tick',
        key: 'correctOutsiders',
        label: 'Allow for seeing only those whom a school accepted (recommended)',
      },
      controlFunction(model, profile),
    ],
    onBy: { scales: undefined },
    onOutsiders: (given) => ({ correctOutsiders: given || undefined }),
  });
  return {
    terms: bothSides(model, profile),
    fields: [market],
    more: {
      label: 'Method, name and time budget',
      fields: [
        BUDGET_FIELD,
        { type: 'choice', key: 'sampler', label: 'Sampler', options: SAMPLERS, usual: 'collapsed' },
        { type: 'choice', key: 'prior', label: 'Prior', options: PRIORS, usual: 'scaled' },
      ],
    },
  };
}
