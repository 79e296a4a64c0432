import { rewardsReordering } from '../../admission/mechanisms/registry';
import { named, type Field } from '../../settings/fields';
import { CITATIONS } from '../../text/citations';
import { msg, type Text } from '../../text/message';
import { lacksChoices, REORDERED } from '../common/advice';
import { closingBlocks, demandFitBlocks, estimateBlocks, openingBlocks } from '../common/describe';
import { referenceField } from '../common/fields';
import type { Estimator, Fit, ModelInput, Step } from '../estimator';
import { withSchoolAttributes } from '../logit/school-attributes';
import { schoolAttributeBlocks } from '../logit/school-attributes/describe';
import type { PlainFit } from '../logit/school-attributes/effects';
import { logitWorld } from '../logit/world';
import type { FormView, Model, ModelForm, Wanted } from '../model';
import { withinReachBlocks } from './describe';
import { fitWithinReach, type WithinReachState } from './fit';
import type { WithinReachResult } from './result';
import { checkSetting } from './setting';
import { MOST_CLASSES, withinReachSchema, type WithinReachSpec } from './spec';
import { withinReachUtilities } from './utilities';

const step: Step<WithinReachSpec, undefined, Fit<WithinReachState, WithinReachResult>> = {
  name: 'fit',
  run: (input, _, progress) => fitWithinReach(input, progress),
};

const estimator: Estimator<WithinReachSpec, WithinReachState, WithinReachResult> = {
  readsRules: true,
  steps: [step],
  check: checkSetting,
  fit: (_, runtime) => runtime.run(step, undefined, runtime.progress),
  population: withinReachUtilities,
};

const plainFit: PlainFit = (input) => {
  const { result, state } = fitWithinReach(input as ModelInput<WithinReachSpec>, () => {});
  return result.converged ? { state, logit: state.average } : undefined;
};

function whyChosen({ market, rules }: ModelInput): Text {
  if (!market.lists) return msg('withinReach.dataPlacementsBut');
  return rules && rewardsReordering(rules)
    ? msg('withinReach.todaysRulesReward')
    : msg('withinReach.underTodaysRules', { ifUnder: !!rules });
}

export function classesForm(model: Wanted, { profile }: Pick<FormView<unknown>, 'profile'>): ModelForm {
  const classes: Field = {
    type: 'choice',
    key: 'classes',
    label: msg('withinReach.classesTaste'),
    none: msg('withinReach.manyDataSupports'),
    options: named(Array.from({ length: MOST_CLASSES }, (_, k) => String(k + 1))),
    value: typeof model.classes === 'number' ? String(model.classes) : '',
    set: (count) => ({ classes: count ? Number(count) : undefined }),
  };
  return {
    fields: [],
    more: { label: msg('withinReach.moreOptions'), fields: [classes, referenceField(model, profile)] },
  };
}

export const withinReach: Model<WithinReachSpec, WithinReachState, WithinReachResult> = {
  // It also keeps far homes from setting a cutoff, and so deals with them itself.
  ...withSchoolAttributes(estimator, plainFit),
  name: 'within-reach',
  label: msg('withinReach.learnFromSchools'),
  assumes: msg('withinReach.listedSchoolsTheir'),
  method: msg('withinReach.rankOrderedLogit', { fackGrenetHe: CITATIONS.fackGrenetHe }),
  unavailable: lacksChoices,
  schema: withinReachSchema,
  advise: ({ has, orderIsTrue }) => ({
    // With neither lists nor priorities, nothing says who could have gone where.
    rank: has.choices || has.priorities || has.lottery ? 3 : 55,
    reason: orderIsTrue ? msg('withinReach.staysRightWhether') : REORDERED,
  }),
  suits(input) {
    const { name, student, reference, dryRun, farHomes, classes } = input.model;
    return {
      model: { name, student, reference, dryRun, farHomes, classes, estimator: 'within-reach' },
      why: whyChosen(input),
      general: true,
    };
  },
  seconds: 20,
  ignoresFarHomes: true,
  form: classesForm,
  describe: (result, view) => [
    ...openingBlocks(result, result.converged, withinReachBlocks(result)),
    ...estimateBlocks(result, view, { uncharted: '1' }),
    ...schoolAttributeBlocks(result),
    ...closingBlocks(result, view),
    ...demandFitBlocks(result),
  ],
  logitScale: true,
  dryRun: {
    behaviours: true,
    world(input) {
      const {
        terms,
        withinReach: { from, outsideOption },
      } = input.basis as WithinReachResult;
      return logitWorld(input, {
        terms: terms.map(({ term }) => term),
        fromLists: from === 'lists',
        outsideWorth: outsideOption ? 0 : undefined,
      });
    },
  },
};
