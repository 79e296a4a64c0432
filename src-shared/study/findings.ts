import type { DryRunResult } from '../analyses/dry-run/result';
import type { ExplorationResult } from '../analyses/exploration/result';
import type { ReplayResult } from '../analyses/replay/result';
import type { DataProfile } from '../market/data-profile';
import type { ModelTest } from '../models/logit/checks/result';
import type { ModelResult } from '../models/result';
import type { FailedRun, ScenarioResult } from '../policy/scenario-result';
import type { Warning } from '../text/errors';
import type { FileInfo } from './api';
import type { Study } from './study';

export const RESULTS_FORMAT = 1;

export interface Finding<Result> {
  result: Result;
  outOfDate: boolean;
}

/** What reports and results.json are made from. It holds no pupil records. */
export interface Findings {
  study: Study;
  files: FileInfo[];
  profile: DataProfile;
  replay?: Finding<ReplayResult>;
  models: Finding<ModelResult>[];
  dryRuns?: Finding<DryRunResult>[];
  scenarios: Finding<ScenarioResult>[];
  explorations?: Finding<ExplorationResult>[];
  /** Scenarios and explorations that were tried and have no result. */
  failed?: FailedRun[];
}

/** Each warning once, though several results may share it. */
export function warningsOf(findings: Findings): Warning[] {
  const { profile, replay, models, scenarios, dryRuns = [], explorations = [], failed = [] } = findings;
  const results = [...(replay ? [replay] : []), ...models, ...dryRuns, ...scenarios, ...explorations].map(
    ({ result }) => result,
  );
  const all = [
    ...failed.map(({ name, message }) => ({
      code: 'impossible-scenario',
      message: `"${name}" has no result. ${message}`,
    })),
    ...[profile, ...results].flatMap(({ warnings }) => warnings),
  ];
  return [...new Map(all.map((warning) => [warning.message, warning])).values()];
}

/** The estimators that each test sets against each other. */
const TESTED = { hausman: ['truth-telling', 'stability'], stability: ['stability', 'undominated'] };

/** Models with the same terms run the same tests, and each is listed once. */
function testsOf({ models }: Findings): object[] {
  const runs = models.flatMap(({ result }) => (result.checks?.tests ?? []).map((test) => ({ test, result })));
  const same = (a: ModelTest, b: ModelTest): boolean =>
    a.name === b.name && Math.abs(a.statistic - b.statistic) <= 1e-6 * (1 + a.statistic);
  const termsOf = ({ terms }: ModelResult): string =>
    terms
      .map(({ term }) => term)
      .sort()
      .join();
  const groups: (typeof runs)[] = [];
  for (const run of runs) {
    const group = groups.find(([first]) => same(first.test, run.test) && termsOf(first.result) === termsOf(run.result));
    if (!group?.push(run)) groups.push([run]);
  }
  return groups.map((group) => {
    const concerned = group.filter(({ test, result }) => TESTED[test.name].includes(result.estimator));
    const shown = concerned.length > 0 ? concerned : group;
    return { ...shown[0].test, models: shown.map(({ result }) => result.name) };
  });
}

/** The contents of results.json. A key that does not apply is left out. */
export function resultsFile(findings: Findings): object {
  // Warnings have a list of their own, and traces are for drawing.
  const bare = ({ result }: Finding<Partial<Pick<ModelResult, 'sampling' | 'warnings'>>>): object => ({
    ...result,
    warnings: undefined,
    sampling: result.sampling && { ...result.sampling, traces: undefined },
  });
  const some = (list: Finding<object>[]): object[] | undefined => (list.length > 0 ? list.map(bare) : undefined);
  const tests = testsOf(findings);
  return {
    format: RESULTS_FORMAT,
    replay: findings.replay && bare(findings.replay),
    models: some(findings.models),
    dryRuns: some(findings.dryRuns ?? []),
    tests: tests.length > 0 ? tests : undefined,
    scenarios: some(findings.scenarios),
    explorations: some(findings.explorations ?? []),
    failed: findings.failed?.length ? findings.failed : undefined,
    warnings: warningsOf(findings),
  };
}
