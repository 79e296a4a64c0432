import type { AttributeProfile, DataProfile } from '../../market/data-profile';
import { optionsOf, ownedBy } from '../../market/describe/attribute-options';
import { attributesIn, isOneSided } from '../../market/describe/term-words';
import { named, type Field, type Fields, type Option } from '../../settings/fields';
import { lowerCase, msg } from '../../text/message';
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
      legend: msg('twoSided.whatFamiliesValue'),
      features: [
        { formula: '1', label: msg('twoSided.anySchoolRather') },
        ...families.features,
        ...families.traits.map(({ formula, label }) => ({ formula, label: msg('twoSided.student', { label }) })),
      ],
    },
    school: {
      legend: msg('twoSided.whatSchoolsValue'),
      features: [{ formula: '1', label: msg('twoSided.anyStudentRather') }, ...owned((owner) => owner !== 'school')],
      traits: owned((owner) => owner === 'school'),
      who: msg('twoSided.whichSchools'),
      example: 'log(income)',
    },
  };
}

type Enrolment = Pick<TwoSidedSpec, 'student' | 'school' | 'outsiders'>;

const SIDES = [
  { key: 'student', other: 'school', who: msg('twoSided.families2'), example: 'distance' },
  { key: 'school', other: 'student', who: msg('twoSided.schools2'), example: msg('twoSided.testScore') },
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
        return strong === undefined
          ? undefined
          : { text: strong ? msg('twoSided.only', { who }) : msg('twoSided.bothSides'), strong };
      },
      warning: lacking ? msg('twoSided.tellTwoSides', { who: lowerCase(who), example }) : undefined,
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
      label: msg('twoSided.estimateSeparatelyEach'),
      none: msg('twoSided.noAllSchools'),
      options: named(groupings.map(({ name }) => name)),
      set: (by) => ({ by, reference: undefined, ...own.onBy }),
    },
    ...(own.by ?? []),
    {
      type: 'tick',
      key: 'threshold',
      label: msg('twoSided.schoolsMayTurn'),
      usual: true,
      hint: msg('twoSided.schoolMustTake'),
    },
  ];
  const students: Fields = [
    {
      type: 'conditions',
      key: 'closed',
      label: msg('twoSided.schoolsClosedSome'),
      hint: msg('twoSided.exampleGirlsSchool'),
      action: msg('twoSided.addClosingRule'),
      lead: msg('twoSided.schoolClosedStudent'),
    },
    {
      type: 'conditions',
      key: 'outsiders',
      label: msg('twoSided.studentsFromOutside'),
      hint: msg('twoSided.theyFillSeats'),
      action: msg('twoSided.sayWhoThey'),
      lead: msg('twoSided.studentFromOutside'),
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
    label: msg('twoSided.doesSomethingAbout'),
    hint: msg('twoSided.scoreMayGo'),
    fields: [
      {
        type: 'choices',
        key: 'endogenous',
        label: msg('twoSided.endogenousVariables'),
        options: options(true),
        set: (endogenous) => ({ endogenous, instruments: endogenous && model.instruments }),
      },
      !!model.endogenous?.length && {
        type: 'choices',
        key: 'instruments',
        label: msg('twoSided.instruments'),
        options: options(false),
      },
    ],
  };
}

const SAMPLERS = [
  { value: 'collapsed', label: msg('twoSided.collapsedRecommended') },
  { value: 'gibbs', label: msg('twoSided.gibbsPaperVery') },
];
const PRIORS = [
  { value: 'scaled', label: msg('twoSided.scaledRecommended') },
  { value: 'paper', label: msg('twoSided.paperCanOverstate') },
];

export function twoSidedForm(model: TwoSidedSpec, { profile }: FormView<unknown>): ModelForm {
  const by = ownedBy(profile, 'school').find(({ name, formula }) => [name, formula].includes(model.by ?? ''));
  const market = marketFields(model, profile, {
    by: [
      !!model.by && {
        type: 'choices',
        key: 'scales',
        label: msg('twoSided.letUnseenTastes'),
        hint: msg('twoSided.eachGetsOwn'),
        options: named(by?.kind === 'binary' ? ['0', '1'] : (by?.levels ?? [])),
      },
    ],
    more: [
      !!model.outsiders && {
        type: 'tick',
        key: 'correctOutsiders',
        label: msg('twoSided.allowSeeingOnly'),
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
      label: msg('twoSided.methodNameTime'),
      fields: [
        BUDGET_FIELD,
        { type: 'choice', key: 'sampler', label: msg('twoSided.sampler'), options: SAMPLERS, usual: 'collapsed' },
        { type: 'choice', key: 'prior', label: msg('twoSided.prior'), options: PRIORS, usual: 'scaled' },
      ],
    },
  };
}
