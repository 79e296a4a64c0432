import { mechanismOf, rewardsReordering } from '../../admission/mechanisms/registry';
import type { Block } from '../../document/blocks';
import { formulaInWords } from '../../market/describe/term-words';
import { longestRow } from '../../market/market';
import { CITATIONS } from '../../text/citations';
import { lowerCase, msg } from '../../text/message';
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
  const [{ strategic: details }, { attributes, traces }] = [result, view];
  const wording = {
    sentences: strategicSentences(result, details, attributes),
    unit: msg('strategic.units2', { numeraire: formulaInWords(details.numeraire) }),
  };
  return [
    ...openingBlocks(result),
    ...(result.converged ? [...tacticsBlocks(details), ...comparisonBlocks(details)] : []),
    { type: 'heading', text: msg('strategic.whatFamiliesValue') },
    ...estimateBlocks(result, view, wording),
    strategicNote(details),
    // The method's usual assumption is not that of every kind of belief.
    ...closingBlocks(result),
    ...demandFitBlocks(result),
    ...strategicEvidence(details),
    ...samplingBlocks(result, traces),
  ];
}

export const strategic: Model<StrategicSpec, StrategicState, StrategicResult> = {
  ...withFarHomes(strategicEstimator),
  name: 'strategic',
  label: msg('strategic.allowTacticalLists'),
  assumes: msg('strategic.unlessTakenSincere'),
  method: msg('strategic.eachListsAdmission', { agarwalSomaini: CITATIONS.agarwalSomaini }),
  unavailable: (has) => (has.choices && has.seats ? undefined : msg('strategic.needsListsFamilies')),
  schema: strategicSchema,
  advise: ({ rules, profile: { attributes, schools } }) =>
    rules &&
    rewardsReordering(rules) &&
    schools <= MOST_PROGRAMMES &&
    attributes.some(({ name }) => name.toLowerCase() === 'distance')
      ? {
          rank: 2,
          reason: msg('strategic.todaysRulesReward'),
        }
      : {
          rank: 80,
          reason: msg('strategic.meantRulesReward', { mostProgrammes: MOST_PROGRAMMES }),
        },
  suits(input) {
    const { market, rules } = input;
    if (!market.lists || !rules || !rewardsReordering(rules) || longestRow(market.choiceSets) > MOST_PROGRAMMES)
      return undefined;
    return {
      model: { ...handedOn(input), estimator: 'strategic', beliefs: 'mixture' },
      why: msg('strategic.underFamilyCan', { label: lowerCase(mechanismOf(rules).label) }),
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
