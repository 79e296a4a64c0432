import { spellOutGroups } from '@shared/admission/rules-spec';
import { scenarioOf } from '@shared/analyses/exploration/check';
import { settingFor } from '@shared/analyses/fit/input';
import type { ResultKey } from '@shared/analyses/registry';
import type { FileInfo } from '@shared/study/api';
import type { Study } from '@shared/study/study';
import { fingerprint } from './keys';

/** The hash under which project formats 1 to 3 saved a result. It includes names, and must never change. */
export function releasedInputs(study: Study, files: FileInfo[], { kind, name }: ResultKey): string {
  const base = { data: study.data, files, seed: study.seed };
  if (kind === 'replay')
    return fingerprint({
      ...base,
      rules: study.rules && spellOutGroups(study.rules, study.groups),
      groups: study.rules?.resamples ? study.groups : undefined,
    });
  if (kind === 'dry-run') {
    const model = study.models.find((one) => one.name === name);
    const scenario = study.scenarios.find((one) => one.name === model?.dryRun?.scenario);
    return fingerprint({ ...base, rules: study.rules, groups: study.groups, model, scenario });
  }
  if (kind === 'exploration') {
    const exploration = study.explorations?.find((one) => one.name === name);
    const start = exploration && scenarioOf(study, exploration);
    const models = exploration?.kind === 'robustness' ? study.models : [];
    return fingerprint({
      exploration,
      scenario:
        start && releasedInputs({ ...study, scenarios: [start] }, files, { kind: 'scenario', name: start.name }),
      models: models.map((model) => releasedInputs(study, files, { kind: 'model', name: model.name })),
    });
  }
  const scenario = kind === 'scenario' ? study.scenarios.find((one) => one.name === name) : undefined;
  const named = study.models.find((one) => one.name === (kind === 'model' ? name : scenario?.model));
  // A time budget decides only when a run stops, and changing it should not throw away its checkpoint.
  const model = named && { ...named, minutes: undefined, dryRun: undefined };
  if (kind === 'model')
    return fingerprint({
      ...base,
      model,
      rules: named && settingFor(study, named).rules,
      groups: named && settingFor(study, named).groups,
    });
  const rules = study.rules && { ...study.rules, resamples: undefined };
  return fingerprint({ ...base, rules, groups: study.groups, outcomes: study.outcomes, model, scenario });
}
