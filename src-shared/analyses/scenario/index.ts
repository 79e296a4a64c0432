import { PLAIN_RULES } from '../../admission/mechanisms/registry';
import type { Market } from '../../market/market';
import { conductOf } from '../../policy/conduct';
import { checkCosts } from '../../policy/costs';
import { leversIn } from '../../policy/levers/registry';
import { lensesOf } from '../../policy/outcomes/lenses';
import { regimeOf } from '../../policy/regime';
import { droppedRules } from '../../policy/rule-changes/changes';
import type { ScenarioResult } from '../../policy/scenario-result';
import { DEFAULT_DRAWS, type ScenarioSpec } from '../../policy/scenario-spec';
import { InputError, isImpossible, locate } from '../../text/errors';
import { msg } from '../../text/message';
import { analysis } from '../analysis';
import { modelKey, unnamed, type Plan } from '../plan';
import { drawBatch, hasResult, simulateDraws, summariseDraws } from './draws';
import { scenarioParts } from './report';
import { aftermathIn, todayUnder } from './today';

/** In a market with more choices than this, a round is too slow to follow the analyst's hand. */
const LIVE_CHOICES = 200_000;

function check(market: Market, { rules, groups, scenarios, outcomes, costs, seed }: Plan): void {
  const setting = { market, groups, seed };
  if (costs) checkCosts(market, costs);
  if (outcomes) lensesOf(setting, outcomes);
  const refused = scenarios.flatMap((scenario, index) => {
    try {
      conductOf(market, scenario, scenario.model !== undefined);
      regimeOf(setting, rules ?? PLAIN_RULES, scenario);
      return [];
    } catch (error) {
      if (!isImpossible(error)) throw locate(`scenarios[${index}]`, error);
      return [locate(`scenarios[${index}]`, error)];
    }
  });
  // One impossible scenario is a finding, and the others still run. With no others, there is nothing to wait for.
  if (refused.length > 0 && refused.length === scenarios.length) throw refused[0];
}

export function scenarioInputs(scenario: ScenarioSpec, { rules, groups, outcomes }: Plan): object {
  return { rules: rules && { ...rules, resamples: undefined }, groups, outcomes, scenario: unnamed(scenario) };
}

export const scenarioAnalysis = analysis<'scenario', ScenarioSpec, ScenarioResult>({
  name: 'scenario',
  step: 'policies',
  list: 'scenarios',
  specsIn: ({ scenarios }) => scenarios,
  groups: (scenario) => leversIn(scenario).flatMap(({ lever, value }) => lever.groups?.(value) ?? []),
  inputs: (scenario, study) => ({
    ...scenarioInputs({ ...scenario, listMoves: undefined }, study),
    ...aftermathIn(study),
  }),
  needs: ({ model }) => modelKey(model),
  check,
  follows: (scenario, earlier, { rules }, { lists }) =>
    !!rules &&
    !!lists &&
    !!earlier &&
    lists.schools.length <= LIVE_CHOICES &&
    scenario.model === undefined &&
    JSON.stringify(earlier) !== JSON.stringify(scenario),
  tasks: { drawBatch, summariseDraws },
  async run(scenario, job) {
    const { input, inheritDoubts } = await todayUnder(job, scenario.model);
    const [result] = await simulateDraws(job, input, {
      scenarios: [scenario],
      draws: scenario.draws ?? DEFAULT_DRAWS,
      progress: (fraction) => job.progress(fraction, msg('scenario.simulatingAdmissionRounds')),
      preview: input.fitted ? undefined : job.preview,
    });
    if (!hasResult(result)) throw new InputError(result.problem);
    inheritDoubts(result);
    return { result: { ...result, droppedRules: droppedRules(job.study.rules, scenario) } };
  },
  answers: true,
  title: (name) => msg('scenario.scenario', { name }),
  doing: (name) => msg('scenario.simulating', { name }),
  publish: (scenarios) => ({ scenarios }),
  report: scenarioParts,
});
