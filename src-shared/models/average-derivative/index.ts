import { formulaInWords } from '../../market/describe/term-words';
import type { Field, Fields } from '../../settings/fields';
import { CITATIONS } from '../../text/citations';
import { closingBlocks, openingBlocks } from '../common/describe';
import { gradeOf, isUnidentified } from '../common/identification-result';
import { withFarHomes } from '../common/with-far-homes';
import type { FormView, Model, ModelForm } from '../model';
import { twoSided } from '../two-sided';
import { bothSides, marketFields } from '../two-sided/fields';
import type { TwoSidedResult } from '../two-sided/result';
import type { TwoSidedSpec } from '../two-sided/spec';
import { closedByRules, withMenus } from '../two-sided/with-menus';
import { besideTwoSided, derivativeBlocks } from './describe';
import { derivativeEstimator, derivativeFindings } from './estimator';
import { derivativeCheckOf, possibleShifters } from './from-two-sided';
import type { AverageDerivativeResult } from './result';
import { averageDerivativeSchema, DEFAULT_RESAMPLES, type AverageDerivativeSpec } from './spec';
import { derivativeWorld, parametricTwin } from './world';

const SHIFTERS = { student: "Families' shifter, fixed at −1", school: "Schools' shifter, fixed at 1" };

function form(model: AverageDerivativeSpec, { profile }: FormView<unknown>): ModelForm {
  const shifters: Field = {
    type: 'group',
    label: 'What does only one side care about?',
    hint: "Each side's other coefficients are measured in units of this.",
    fields: (['student', 'school'] as const).map((side) => ({
      type: 'choice',
      key: side,
      label: SHIFTERS[side],
      none: 'None',
      options: possibleShifters(model, side, profile.attributes).map((value) => ({
        value,
        label: formulaInWords(value),
      })),
      value: model.excluded?.[side] ?? '',
      set: (term) => ({ excluded: { ...model.excluded, [side]: term } }),
    })),
  };
  const more: Fields = [
    {
      type: 'number',
      key: 'bandwidth',
      label: 'Bandwidth, in standard deviations',
      none: 'Automatic',
      hint: 'Leave it empty to have it chosen. A wider one is steadier, and can be more biased.',
      least: 0.01,
      most: 100,
      step: 0.1,
    },
    {
      type: 'whole',
      key: 'resamples',
      label: 'Resamples for the intervals',
      usual: DEFAULT_RESAMPLES,
      least: 99,
      most: 20_000,
      step: 100,
    },
  ];
  return {
    terms: bothSides(model, profile),
    fields: [marketFields(model, profile, { more: [shifters] })],
    more: { label: 'Method, name and bandwidth', fields: more },
  };
}

export const averageDerivative: Model<AverageDerivativeSpec, undefined, AverageDerivativeResult> = {
  ...withFarHomes(withMenus(derivativeEstimator)),
  name: 'average-derivative',
  label: 'Check enrolment without assuming normal shocks',
  assumes:
    'No family and school would both rather have each other than what they got, and each side has a shifter that ' +
    'the other ignores. Unseen tastes may have any distribution, but are unrelated to the terms.',
  method:
    "Each term's coefficients solve the equations that tie the average derivatives of match probabilities in it to " +
    "those in the two sides' shifters, by GMM. The derivatives are density-weighted kernel estimates, after Powell, " +
    'Stock and Stoker (1989), and intervals come from a multiplier bootstrap. See ' +
    `${CITATIONS.heSinhaSun}.`,
  unavailable: (has) => twoSided.unavailable(has),
  schema: averageDerivativeSchema,
  advise: () => ({
    rank: 60,
    reason: 'It is a check on the enrolment model, for many students and a few schools. It cannot simulate policies.',
  }),
  seconds: 100,
  cannotSimulate: 'Average derivatives cannot simulate a scenario.',
  form,
  identify(market, model) {
    const findings = derivativeFindings({ market, model, seed: 0 });
    return { grade: gradeOf(findings), findings };
  },
  checks: {
    action: 'Check without normal shocks',
    of: (other, { attributes }) =>
      other.estimator === twoSided.name ? derivativeCheckOf(other as TwoSidedSpec, attributes) : undefined,
    beside: (result, others) =>
      others.flatMap((fit) =>
        'twoSided' in fit && fit.converged ? besideTwoSided(result, fit as TwoSidedResult) : [],
      ),
  },
  describe: (result, view) => [
    ...openingBlocks(result, !isUnidentified(result)),
    ...derivativeBlocks(result),
    ...closingBlocks(result, view),
  ],
  unidentified: isUnidentified,
  dryRun: { world: (input) => derivativeWorld(closedByRules(input)), shortcut: parametricTwin },
};
