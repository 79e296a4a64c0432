import { sellsSeats } from '../../admission/mechanisms/registry';
import { CITATIONS } from '../../text/citations';
import { handedOn } from '../common/advice';
import { closingBlocks, demandFitBlocks, estimateBlocks, openingBlocks } from '../common/describe';
import { FEWEST_DECLINING } from '../common/list-lengths';
import { withFarHomes } from '../common/with-far-homes';
import type { Estimator, Fit, Step } from '../estimator';
import type { Model } from '../model';
import { beliefBlocks, willingnessBlocks } from './describe';
import { paidFitBlocks } from './describe-fit';
import { paidSeatsForm } from './fields';
import { fitPaidSeats } from './fit';
import { Preferences, type PaidSeatsState } from './preferences';
import type { PaidSeatsResult } from './result';
import { settingOf } from './setting';
import { paidSeatsSchema, type PaidSeatsSpec } from './spec';
import { firstStep } from './tastes';
import { paidSeatUtilities } from './utilities';
import { paidSeatsWorld } from './world';

const step: Step<PaidSeatsSpec, undefined, Fit<PaidSeatsState, PaidSeatsResult>> = {
  name: 'fit',
  run: (input, _, progress) => fitPaidSeats(input, progress),
};

const estimator: Estimator<PaidSeatsSpec, PaidSeatsState, PaidSeatsResult> = {
  readsRules: true,
  readsGroups: true,
  steps: [step],
  check(input) {
    settingOf(input);
    firstStep(input, new Preferences(input.market, input.model).design);
  },
  fit: (_, runtime) => runtime.run(step, undefined, runtime.progress),
  population: paidSeatUtilities,
};

export const paidSeats: Model<PaidSeatsSpec, PaidSeatsState, PaidSeatsResult> = {
  ...withFarHomes(estimator),
  name: 'paid-seats',
  label: 'Learn what families would pay',
  assumes:
    'Each family chose the list and the options to pay that were best for it, knowing its exam score and roughly ' +
    'where the cutoffs would fall. Any survey answers are honest.',
  method:
    'Utility is a logit less the extra fee times a sum of student terms. Tastes come from a survey ranking by maximum ' +
    "likelihood, or else from the lists. Each family's best form is found by backward induction, against cutoffs " +
    'that it believes to be normally distributed. The parameters are those at which simulated best forms lead to the ' +
    'same schools and fees, on average, as the observed ones. Standard errors cover both steps. The model is that of ' +
    `${CITATIONS.wangZhou}, who fit it by simulated likelihood instead.`,
  unavailable(has) {
    if (!has.choices || !has.fees) return 'Needs lists that say where each family offered to pay.';
    return has.priorities && has.seats ? undefined : 'Needs the seats, and priorities by exam score.';
  },
  schema: paidSeatsSchema,
  advise: ({ rules }) =>
    rules && sellsSeats(rules)
      ? {
          rank: 1,
          reason: "Today's rules sell seats, and only this method allows for the fee and says what families would pay.",
        }
      : { rank: 90, reason: "It needs today's rules to have paid seats. Set them in the Rules step first." },
  suits(input) {
    const {
      rules,
      market: { lists, students },
    } = input;
    if (!lists || !rules || !sellsSeats(rules)) return undefined;
    const declines =
      students.ids.filter((_, i) => lists.offsets[i] === lists.offsets[i + 1]).length >= FEWEST_DECLINING;
    return {
      model: { ...handedOn(input, declines), estimator: 'paid-seats', ...(declines && { outsideOption: true }) },
      why: "Today's rules sell seats, and only this method allows for the fee.",
    };
  },
  seconds: 270,
  form: paidSeatsForm,
  starting: ({ listLengths }) => ((listLengths?.[0] ?? 0) >= FEWEST_DECLINING ? { outsideOption: true } : {}),
  describe: (result, view) => [
    ...openingBlocks(result),
    ...willingnessBlocks(result.paidSeats, view.privacy),
    { type: 'heading', text: 'What families value' },
    ...estimateBlocks(result, view),
    ...beliefBlocks(result.paidSeats, view.privacy),
    ...closingBlocks(result, view),
    ...demandFitBlocks(result, view),
    ...paidFitBlocks(result.paidSeats, result.students, view.privacy),
  ],
  logitScale: true,
  dryRun: { world: paidSeatsWorld },
};
