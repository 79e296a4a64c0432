import { explore } from '@shared/analyses/exploration';
import { checkExploration } from '@shared/analyses/exploration/check';
import { hasResult, type Lab } from '@shared/analyses/exploration/lab';
import type { ExplorationSpec } from '@shared/analyses/exploration/spec';
import type { ResultKey } from '@shared/study/api';
import type { Study } from '@shared/study/study';
import { InputError } from '@shared/text/errors';
import type { Job } from '../jobs/jobs';
import { todayUnder } from './baseline';
import type { Project } from './project';
import { simulateDraws } from './simulate-draws';

function labFor(project: Project, whole: Study, spec: ExplorationSpec, job: Job): Lab {
  // No exploration looks at deciles or areas.
  const study = { ...whole, outcomes: { fee: whole.outcomes?.fee, income: null, area: null } };
  let [from, to] = [0, 1];
  return {
    stage: (...span) => void ([from, to] = span),
    async run(scenarios, draws, first) {
      try {
        const { input, inheritDoubts } = await todayUnder(project, study, scenarios[0].model, job);
        const progress = (fraction: number): void =>
          job.progress(from + fraction * (to - from), 'Trying versions of the scenario');
        const attempts = await simulateDraws(project.pool, input, {
          scenarios,
          draws,
          first,
          brief: true,
          signal: job.signal,
          progress,
        });
        attempts.filter(hasResult).forEach(inheritDoubts);
        return attempts;
      } catch (error) {
        // A model that cannot be fitted should not hide what the others say.
        if (spec.kind !== 'robustness' || !(error instanceof InputError)) throw error;
        return scenarios.map(({ name }) => ({ name, problem: error.problem }));
      }
    },
    async trySeats(tries) {
      const { pool } = project;
      const { input } = await todayUnder(project, study, tries.scenario.model, job);
      job.progress(from, 'Trying seats at each school');
      const size = Math.ceil(tries.allocations.length / pool.size);
      const parts = Array.from({ length: Math.ceil(tries.allocations.length / size) }, (_, part) => {
        const allocations = tries.allocations.slice(part * size, (part + 1) * size);
        return pool.run('trySeats', input, { ...tries, allocations }, { signal: job.signal });
      });
      return (await Promise.all(parts)).flat();
    },
    async crowded(scenario, schools) {
      const { input } = await todayUnder(project, study, scenario.model, job);
      return project.pool.run('crowded', input, { scenario, schools }, { signal: job.signal });
    },
  };
}

export function runExploration(project: Project, spec: ExplorationSpec): Promise<void> {
  const { market, study } = project;
  const key: ResultKey = { kind: 'exploration', name: spec.name };
  const inputs = project.inputsOf(key);
  return project.jobs.run(key, inputs, async (job) => {
    checkExploration(market, study, spec);
    project.store.saveResult(key, inputs, await explore(labFor(project, study, spec, job), study, spec), undefined);
  });
}
