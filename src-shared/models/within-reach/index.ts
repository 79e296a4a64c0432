import { rewardsReordering } from '../../admission/mechanisms/registry';
import { named, type Field } from '../../settings/fields';
import { CITATIONS } from '../../text/citations';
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

function whyChosen({ market, rules }: ModelInput): string {
  if (!market.lists)
    return 'The data has placements but no lists, so it learns from which schools would have taken each student.';
  return rules && rewardsReordering(rules)
    ? "Today's rules reward a tactical order, but there are too many schools for the method that allows for one."
    : `${rules ? "Under today's rules" : 'Unless your rules reward tactics,'} the order of a list can be trusted, but families may leave out schools beyond their reach.`;
}

export function classesForm(model: Wanted, { profile }: Pick<FormView<unknown>, 'profile'>): ModelForm {
  const classes: Field = {
    type: 'choice',
    key: 'classes',
    label: 'Classes of taste',
    none: 'As many as the data supports',
    options: named(Array.from({ length: MOST_CLASSES }, (_, k) => String(k + 1))),
    value: typeof model.classes === 'number' ? String(model.classes) : '',
    set: (count) => ({ classes: count ? Number(count) : undefined }),
  };
  return { fields: [], more: { label: 'More options', fields: [classes, referenceField(model, profile)] } };
}

export const withinReach: Model<WithinReachSpec, WithinReachState, WithinReachResult> = {
  // It also keeps far homes from setting a cutoff, and so deals with them itself.
  ...withSchoolAttributes(estimator, plainFit),
  name: 'within-reach',
  label: 'Learn from the schools within reach',
  assumes:
    'Listed schools are in their true order. Some families list their favourites whatever their chances, some skip ' +
    'hopeless schools, and some add long shots only where a list has room. Families can go elsewhere.',
  method:
    'A rank-ordered logit over the schools that each family may apply to, with an outside option. Chances of admission ' +
    'come from 200 resampled rounds. Kinds of family and classes of taste are latent, fitted together at the mode of the ' +
    'posterior under weak priors, and kept where the Bayesian information criterion supports them. With no lists, a ' +
    `placement is the best of the schools whose cutoffs the family meets. The model is Seatwise's own, and builds on ${CITATIONS.fackGrenetHe}.`,
  unavailable: lacksChoices,
  schema: withinReachSchema,
  advise: ({ has, orderIsTrue }) => ({
    // With neither lists nor priorities, nothing says who could have gone where.
    rank: has.choices || has.priorities || has.lottery ? 3 : 55,
    reason: orderIsTrue
      ? 'It stays right whether families list their favourites, skip long shots or pad their lists, and lets lists grow with a policy.'
      : REORDERED,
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
    ...demandFitBlocks(result, view),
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
