import { CITATIONS } from '../../text/citations';
import { closingBlocks, demandFitBlocks, openingBlocks } from '../common/describe';
import { isUnidentified } from '../common/identification-result';
import { withFarHomes } from '../common/with-far-homes';
import type { Model } from '../model';
import { samplingBlocks } from '../sampling/describe';
import { withoutTraces } from '../sampling/result';
import { minutesOf } from '../sampling/settings';
import { twoSidedBlocks } from './describe';
import { designOf } from './design';
import { quickFit, twoSidedEstimator } from './estimator';
import { twoSidedForm } from './fields';
import { checkDesign } from './identification/check';
import type { TwoSidedResult } from './result';
import { twoSidedSchema, type TwoSidedSpec } from './spec';
import { suitsTwoSided } from './suits';
import type { TwoSidedState } from './utilities';
import { closedByRules, withMenus } from './with-menus';
import { twoSidedWorld } from './world';

export const twoSided: Model<TwoSidedSpec, TwoSidedState, TwoSidedResult> = {
  ...withFarHomes(withMenus(twoSidedEstimator)),
  name: 'two-sided',
  label: 'Learn from enrolment alone',
  assumes:
    'No family and school would both rather have each other than what they got. Families and schools each care ' +
    'about something that the other side does not, such as distance and test scores. No lists are needed.',
  method:
    "A two-sided matching model with normal shocks, in which the observed enrolment is stable. Families' and " +
    "schools' coefficients are drawn from their posterior by four Markov chains, and are given as its means, " +
    'standard deviations and central 95% intervals. See ' +
    `${CITATIONS.heSinhaSun}.`,
  unavailable: (has) => (has.assigned && has.seats ? undefined : "Needs each student's actual school, and the seats."),
  schema: twoSidedSchema,
  advise: ({ has }) => ({
    rank: 50,
    reason:
      has.choices || has.priorities
        ? "It is meant for markets where schools' rankings are unknown, and it takes much longer."
        : 'It needs neither lists nor priorities, and also estimates what schools value.',
  }),
  suits: suitsTwoSided,
  seconds: 350,
  budget: minutesOf,
  // It takes today's market to be stable, which is all that a scenario needs of the rules.
  impliesRules: true,
  form: twoSidedForm,
  identify: (market, model) => checkDesign(market, model, designOf(market, model)),
  describe: (result, view) => [
    ...openingBlocks(result, result.converged && !isUnidentified(result)),
    ...twoSidedBlocks(result),
    ...demandFitBlocks(result, view),
    ...samplingBlocks(result, view.traces),
    ...closingBlocks(result, view),
  ],
  unidentified: isUnidentified,
  published: withoutTraces,
  dryRun: { world: (input) => twoSidedWorld(closedByRules(input)), shortcut: (_, model) => model, quickFit },
};
