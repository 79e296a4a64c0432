import { CITATIONS } from '../../text/citations';
import { msg } from '../../text/message';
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
  label: msg('twoSided.learnFromEnrolment'),
  assumes: msg('twoSided.noFamilySchool'),
  method: msg('twoSided.twoSidedMatching', { heSinhaSun: CITATIONS.heSinhaSun }),
  unavailable: (has) => (has.assigned && has.seats ? undefined : msg('twoSided.needsEachStudents')),
  schema: twoSidedSchema,
  advise: ({ has }) => ({
    rank: 50,
    reason: has.choices || has.priorities ? msg('twoSided.meantMarketsWhere') : msg('twoSided.needsNeitherLists'),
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
    ...demandFitBlocks(result),
    ...samplingBlocks(result, view.traces),
    ...closingBlocks(result, view),
  ],
  unidentified: isUnidentified,
  published: withoutTraces,
  dryRun: { world: (input) => twoSidedWorld(closedByRules(input)), shortcut: (_, model) => model, quickFit },
};
