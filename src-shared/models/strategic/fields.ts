import type { AttributeProfile } from '../../market/data-profile';
import { numbersOf, optionsOf, ownedBy } from '../../market/describe/attribute-options';
import type { Fields } from '../../settings/fields';
import { duration } from '../../text/format';
import { msg } from '../../text/message';
import { familyMenu, type TermMenu } from '../common/term-options';
import type { FormView, ModelForm } from '../model';
import { BUDGET_FIELD } from '../sampling/settings';
import { BELIEF_WORDS } from './belief-words';
import type { StrategicResult } from './result';
import { STRATEGIC_DEFAULTS, type StrategicSpec } from './spec';

export const REPLICATES = 50;

export function strategicForm(
  model: StrategicSpec,
  { profile, result, notices }: FormView<StrategicResult>,
): ModelForm {
  const { beliefs = STRATEGIC_DEFAULTS.beliefs, bootstrap } = model;
  const students = ownedBy(profile, 'student');
  const each = result?.strategic?.replicateSeconds;
  const time =
    each === undefined
      ? notices.find(({ code }) => code === 'bootstrap-time')?.message
      : msg('strategic.wouldAddAbout', { each: duration(each * (bootstrap ?? REPLICATES)) });
  const fields: Fields = [
    {
      type: 'choice',
      key: 'beliefs',
      label: msg('strategic.howDidFamilies'),
      hint: BELIEF_WORDS[beliefs].assumes,
      usual: STRATEGIC_DEFAULTS.beliefs,
      options: Object.entries(BELIEF_WORDS).map(([value, { label }]) => ({ value, label })),
    },
    beliefs === 'mixture' && {
      type: 'choices',
      key: 'sincereBy',
      label: msg('strategic.shareWhoSincere'),
      none: msg('strategic.nothing'),
      options: optionsOf(students.filter(({ kind }) => kind === 'binary')),
    },
    {
      type: 'choice',
      key: 'numeraire',
      label: msg('strategic.measureTastesAgainst'),
      hint: msg('strategic.alwaysModelTicked'),
      options: numbersOf(profile, 'pair', 'school'),
      usual: profile.has.distance ? STRATEGIC_DEFAULTS.numeraire : undefined,
    },
    {
      type: 'choice',
      key: 'year',
      label: msg('strategic.poolYears'),
      none: profile.segments ? msg('strategic.segments') : msg('strategic.oneYearOnly'),
      options: optionsOf(students.filter(({ name }) => name !== 'segment')),
    },
    !!(profile.segments || model.programme) && {
      type: 'choice',
      key: 'programme',
      label: msg('strategic.matchSchoolsAcross'),
      none: msg('strategic.terms'),
      options: optionsOf(ownedBy(profile, 'school').filter(({ name }) => name !== 'school' && name !== 'segment')),
    },
    {
      type: 'tick',
      key: 'bootstrap',
      label: msg('strategic.allowErrorChances'),
      hint: time,
      set: (on) => ({ bootstrap: on ? REPLICATES : undefined }),
    },
    !!bootstrap && {
      type: 'whole',
      key: 'bootstrap',
      label: msg('strategic.bootstrapReplicates'),
      least: 10,
      most: 2000,
      step: 10,
    },
    ...notices.map(
      ({ code, message }): Fields[number] => code !== 'bootstrap-time' && { type: 'note', tone: 'info', text: message },
    ),
  ];
  const priors = [
    { value: 'weak', label: msg('strategic.weakRecommended') },
    { value: 'paper', label: msg('strategic.paperShrinksShocks') },
  ];
  return {
    terms: [{ key: 'student', menu: strategicMenu(profile.attributes) }],
    fields,
    more: {
      label: msg('strategic.priorTimeBudget'),
      fields: [
        { type: 'choice', key: 'prior', label: msg('strategic.prior'), options: priors, usual: 'weak' },
        BUDGET_FIELD,
      ],
    },
  };
}

/** Some families may value every school more, against the outside option. */
function strategicMenu(attributes: AttributeProfile[]): TermMenu {
  const families = familyMenu(attributes);
  const levels = families.traits.map(({ formula, label }) => ({
    formula,
    label: msg('strategic.anySchoolRather', { label }),
  }));
  return { ...families, features: [...families.features, ...levels] };
}
