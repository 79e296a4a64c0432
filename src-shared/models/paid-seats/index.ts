import { sellsSeats } from '../../admission/mechanisms/registry';
import { CITATIONS } from '../../text/citations';
import { msg } from '../../text/message';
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
  label: msg('paidSeats.learnWhatFamilies'),
  assumes: msg('paidSeats.eachFamilyChose'),
  method: msg('paidSeats.utilityLogitLess', { wangZhou: CITATIONS.wangZhou }),
  unavailable(has) {
    if (!has.choices || !has.fees) return msg('paidSeats.needsListsSay');
    return has.priorities && has.seats ? undefined : msg('paidSeats.needsSeatsPriorities');
  },
  schema: paidSeatsSchema,
  advise: ({ rules }) =>
    rules && sellsSeats(rules)
      ? {
          rank: 1,
          reason: msg('paidSeats.todaysRulesSellSeats'),
        }
      : { rank: 90, reason: msg('paidSeats.needsTodaysRules') },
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
      why: msg('paidSeats.todaysRulesSellSeatsOnly'),
    };
  },
  seconds: 270,
  form: paidSeatsForm,
  starting: ({ listLengths }) => ((listLengths?.[0] ?? 0) >= FEWEST_DECLINING ? { outsideOption: true } : {}),
  describe: (result, view) => [
    ...openingBlocks(result),
    ...willingnessBlocks(result.paidSeats),
    { type: 'heading', text: msg('paidSeats.whatFamiliesValue') },
    ...estimateBlocks(result, view),
    ...beliefBlocks(result.paidSeats),
    ...closingBlocks(result, view),
    ...demandFitBlocks(result),
    ...paidFitBlocks(result.paidSeats, result.students),
  ],
  logitScale: true,
  dryRun: { world: paidSeatsWorld },
};
