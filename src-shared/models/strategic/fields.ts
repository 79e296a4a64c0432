import type { AttributeProfile } from '../../market/data-profile';
import { numbersOf, optionsOf, ownedBy } from '../../market/describe/attribute-options';
import type { Fields } from '../../settings/fields';
import { duration } from '../../text/format';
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
      : `It would add about ${duration(each * (bootstrap ?? REPLICATES))} on one core, shared among the cores that you have.`;
  const fields: Fields = [
    {
      type: 'choice',
      key: 'beliefs',
      label: 'How did families choose?',
      hint: BELIEF_WORDS[beliefs].assumes,
      usual: STRATEGIC_DEFAULTS.beliefs,
      options: Object.entries(BELIEF_WORDS).map(([value, { label }]) => ({ value, label })),
    },
    beliefs === 'mixture' && {
      type: 'choices',
      key: 'sincereBy',
      label: 'The share who are sincere differs by',
      none: 'Nothing',
      options: optionsOf(students.filter(({ kind }) => kind === 'binary')),
    },
    {
      type: 'choice',
      key: 'numeraire',
      label: 'Measure tastes against this cost',
      hint: 'It is always in the model, ticked or not.',
      options: numbersOf(profile, 'pair', 'school'),
      usual: profile.has.distance ? STRATEGIC_DEFAULTS.numeraire : undefined,
    },
    {
      type: 'choice',
      key: 'year',
      label: 'Pool the years in',
      none: profile.segments ? 'The segments' : 'One year only',
      options: optionsOf(students.filter(({ name }) => name !== 'segment')),
    },
    !!(profile.segments || model.programme) && {
      type: 'choice',
      key: 'programme',
      label: 'Match schools across years by',
      none: 'The terms',
      options: optionsOf(ownedBy(profile, 'school').filter(({ name }) => name !== 'school' && name !== 'segment')),
    },
    {
      type: 'tick',
      key: 'bootstrap',
      label: 'Allow for error in the chances (bootstrap)',
      hint: time,
      set: (on) => ({ bootstrap: on ? REPLICATES : undefined }),
    },
    !!bootstrap && { type: 'whole', key: 'bootstrap', label: 'Bootstrap replicates', least: 10, most: 2000, step: 10 },
    ...notices.map(
      ({ code, message }): Fields[number] => code !== 'bootstrap-time' && { type: 'note', tone: 'info', text: message },
    ),
  ];
  const priors = [
    { value: 'weak', label: 'Weak (recommended)' },
    { value: 'paper', label: 'As in the paper: shrinks the shocks' },
  ];
  return {
    terms: [{ key: 'student', menu: strategicMenu(profile.attributes) }],
    fields,
    more: {
      label: 'Prior and time budget',
      fields: [{ type: 'choice', key: 'prior', label: 'Prior', options: priors, usual: 'weak' }, BUDGET_FIELD],
    },
  };
}

/** Some families may value every school more, against the outside option. */
function strategicMenu(attributes: AttributeProfile[]): TermMenu {
  const families = familyMenu(attributes);
  const levels = families.traits.map(({ formula, label }) => ({
    formula,
    label: `Any school rather than none, by ${label}`,
  }));
  return { ...families, features: [...families.features, ...levels] };
}
