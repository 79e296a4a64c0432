import { formulaInWords } from '../../market/describe/term-words';
import type { Field, Fields } from '../../settings/fields';
import { CITATIONS } from '../../text/citations';
import { msg } from '../../text/message';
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

const SHIFTERS = {
  student: msg('averageDerivative.familiesShifterFixed'),
  school: msg('averageDerivative.schoolsShifterFixed'),
};

function form(model: AverageDerivativeSpec, { profile }: FormView<unknown>): ModelForm {
  const shifters: Field = {
    type: 'group',
    label: msg('averageDerivative.whatDoesOnly'),
    hint: msg('averageDerivative.eachSidesOther'),
    fields: (['student', 'school'] as const).map((side) => ({
      type: 'choice',
      key: side,
      label: SHIFTERS[side],
      none: msg('averageDerivative.none'),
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
      label: msg('averageDerivative.bandwidthStandardDeviations'),
      none: msg('averageDerivative.automatic'),
      hint: msg('averageDerivative.leaveEmptyChosen'),
      least: 0.01,
      most: 100,
      step: 0.1,
    },
    {
      type: 'whole',
      key: 'resamples',
      label: msg('averageDerivative.resamplesIntervals'),
      usual: DEFAULT_RESAMPLES,
      least: 99,
      most: 20_000,
      step: 100,
    },
  ];
  return {
    terms: bothSides(model, profile),
    fields: [marketFields(model, profile, { more: [shifters] })],
    more: { label: msg('averageDerivative.methodNameBandwidth'), fields: more },
  };
}

export const averageDerivative: Model<AverageDerivativeSpec, undefined, AverageDerivativeResult> = {
  ...withFarHomes(withMenus(derivativeEstimator)),
  name: 'average-derivative',
  label: msg('averageDerivative.checkEnrolmentWithout'),
  assumes: msg('averageDerivative.noFamilySchool'),
  method: msg('averageDerivative.eachTermsCoefficients', { heSinhaSun: CITATIONS.heSinhaSun }),
  unavailable: (has) => twoSided.unavailable(has),
  schema: averageDerivativeSchema,
  advise: () => ({
    rank: 60,
    reason: msg('averageDerivative.checkEnrolmentModel'),
  }),
  seconds: 100,
  cannotSimulate: msg('averageDerivative.averageDerivativesCannot'),
  form,
  identify(market, model) {
    const findings = derivativeFindings({ market, model, seed: 0 });
    return { grade: gradeOf(findings), findings };
  },
  checks: {
    action: msg('averageDerivative.checkWithoutNormal'),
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
