import { mechanismOf, rewardsReordering } from '../../admission/mechanisms/registry';
import type { Block } from '../../document/blocks';
import { formulaInWords } from '../../market/describe/term-words';
import { longestRow } from '../../market/market';
import { CITATIONS } from '../../text/citations';
import { handedOn } from '../common/advice';
import { closingBlocks, demandFitBlocks, estimateBlocks, openingBlocks } from '../common/describe';
import { withFarHomes } from '../common/with-far-homes';
import type { Model, ResultView } from '../model';
import { samplingBlocks } from '../sampling/describe';
import { withoutTraces } from '../sampling/result';
import { minutesOf } from '../sampling/settings';
import { strategicEvidence, strategicNote, strategicSentences } from './describe';
import { comparisonBlocks, tacticsBlocks } from './describe-behaviour';
import { strategicEstimator } from './estimator';
import { REPLICATES, strategicForm } from './fields';
import type { StrategicResult } from './result';
import { MOST_PROGRAMMES, strategicSchema, type StrategicSpec } from './spec';
import type { StrategicState } from './utilities';
import { strategicWorld } from './world';

function describe(result: StrategicResult, view: ResultView): Block[] {
  const [{ strategic: details }, { attributes, privacy, traces }] = [result, view];
  const wording = {
    sentences: strategicSentences(result, details, attributes),
    unit: `in units of ${formulaInWords(details.numeraire)}`,
  };
  return [
    ...openingBlocks(result),
    ...(result.converged ? [...tacticsBlocks(details, privacy), ...comparisonBlocks(details, privacy)] : []),
    { type: 'heading', text: 'What families value' },
    ...estimateBlocks(result, view, wording),
    strategicNote(details),
    // The method's usual assumption is not that of every kind of belief.
    ...closingBlocks(result),
    ...demandFitBlocks(result, view),
    ...strategicEvidence(details, privacy),
    ...samplingBlocks(result, traces),
  ];
}

export const strategic: Model<StrategicSpec, StrategicState, StrategicResult> = {
  ...withFarHomes(strategicEstimator),
  name: 'strategic',
  label: 'Allow for tactical lists',
  assumes:
    'Unless it is taken to be sincere, each family weighed its chances and submitted the list that served it best, knowing its priorities but not ' +
    'its lottery number. A choice that changes none of its chances says nothing about its tastes.',
  method:
    "Each list's admission chances are estimated by rerunning the round on resampled students. A multinomial probit " +
    'with correlated shocks is then fitted to the preferences for which the submitted list is best, by four Markov ' +
    `chains. See ${CITATIONS.agarwalSomaini}.`,
  unavailable: (has) =>
    has.choices && has.seats ? undefined : 'Needs the lists that families submitted, and the seats.',
  schema: strategicSchema,
  advise: ({ rules, profile: { attributes, schools } }) =>
    rules &&
    rewardsReordering(rules) &&
    schools <= MOST_PROGRAMMES &&
    attributes.some(({ name }) => name.toLowerCase() === 'distance')
      ? {
          rank: 2,
          reason:
            "Today's rules reward a tactical order, and this method works out each list's chances and what it reveals. It takes minutes.",
        }
      : {
          rank: 80,
          reason: `It is meant for rules that reward a tactical order, with a distance for each student and at most ${MOST_PROGRAMMES} schools to choose among.`,
        },
  suits(input) {
    const { market, rules } = input;
    if (!market.lists || !rules || !rewardsReordering(rules) || longestRow(market.choiceSets) > MOST_PROGRAMMES)
      return undefined;
    return {
      model: { ...handedOn(input), estimator: 'strategic', beliefs: 'mixture' },
      why: `Under ${mechanismOf(rules).label.toLowerCase()} a family can gain by reordering its list, and this method allows for both those that do and those that do not.`,
    };
  },
  seconds: 3000,
  budget: minutesOf,
  form: strategicForm,
  // With no terms yet, a stand-in lets the rules and the data be checked.
  probe: (model) => ({
    ...model,
    student: model.student.length > 0 ? model.student : ['1'],
    bootstrap: model.bootstrap ?? REPLICATES,
  }),
  describe,
  published: withoutTraces,
  dryRun: { world: strategicWorld, behaviours: true },
};
