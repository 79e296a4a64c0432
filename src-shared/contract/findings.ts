import type { FileInfo } from './api';
import type { Warning } from './errors';
import type { ModelResult } from './model-result';
import type { DataProfile } from './profile';
import type { ReplayResult } from './replay-result';
import type { ScenarioResult } from './scenario-result';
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
  scenarios: Finding<ScenarioResult>[];
}

/** Each warning once, though several results may share it. */
export function warningsOf({ profile, replay, models, scenarios }: Findings): Warning[] {
  const results = [...(replay ? [replay] : []), ...models, ...scenarios].map(({ result }) => result);
  const all = [profile, ...results].flatMap(({ warnings }) => warnings);
  return [...new Map(all.map((warning) => [warning.message, warning])).values()];
}

/** The contents of results.json. A key that does not apply is left out. */
export function resultsFile(findings: Findings): object {
  const bare = ({ result }: Finding<object>): object => ({ ...result, warnings: undefined });
  const some = (list: Finding<object>[]): object[] | undefined => (list.length > 0 ? list.map(bare) : undefined);
  return {
    format: RESULTS_FORMAT,
    replay: findings.replay && bare(findings.replay),
    models: some(findings.models),
    scenarios: some(findings.scenarios),
    warnings: warningsOf(findings),
  };
}
