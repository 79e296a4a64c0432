import { hasResult } from '@shared/analyses/exploration/lab';
import { droppedRules } from '@shared/policy/levers/rules/changes';
import { DEFAULT_DRAWS, type ScenarioSpec } from '@shared/policy/scenario-spec';
import type { ResultKey } from '@shared/study/api';
import type { Study } from '@shared/study/study';
import { InputError } from '@shared/text/errors';
import { todayUnder } from './baseline';
import type { Project } from './project';
import { simulateDraws } from './simulate-draws';

/** In a market with more choices than this, a round is too slow to follow the analyst's hand. */
const LIVE_CHOICES = 200_000;

export function runScenario(project: Project, scenario: ScenarioSpec): Promise<void> {
  const { pool, study } = project;
  const key: ResultKey = { kind: 'scenario', name: scenario.name };
  const inputs = project.inputsOf(key);

  return project.jobs.run(key, inputs, async (job) => {
    const { input, inheritDoubts } = await todayUnder(project, study, scenario.model, job);
    const [result] = await simulateDraws(pool, input, {
      scenarios: [scenario],
      draws: scenario.draws ?? DEFAULT_DRAWS,
      signal: job.signal,
      progress: (fraction) => job.progress(fraction, 'Simulating admission rounds'),
      preview: input.fitted ? undefined : job.preview,
    });
    if (!hasResult(result)) throw new InputError(result.problem);
    inheritDoubts(result);
    project.store.saveResult(key, inputs, { ...result, droppedRules: droppedRules(study.rules, scenario) }, undefined);
  });
}

/** Reruns each scenario with no model whose levers have just moved. A failure is shown where its result would be. */
export function refreshScenarios(project: Project, before: Study): void {
  const { rules, scenarios } = project.study;
  if (!rules || !project.profile?.has.choices || (project.market.lists?.schools.length ?? 0) > LIVE_CHOICES) return;
  for (const scenario of scenarios) {
    const earlier = before.scenarios.find(({ name }) => name === scenario.name);
    if (earlier && scenario.model === undefined && JSON.stringify(earlier) !== JSON.stringify(scenario))
      runScenario(project, scenario).catch(() => {});
  }
}
