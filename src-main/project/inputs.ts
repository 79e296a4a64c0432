import { spellOutGroups } from '@shared/admission/rules-spec';
import { scenarioOf } from '@shared/analyses/exploration/check';
import type { ModelSpec } from '@shared/models/model-spec';
import { estimatorFor } from '@shared/models/registry';
import { REPLAY, type FileInfo, type ResultKey } from '@shared/study/api';
import type { Study } from '@shared/study/study';
import { createHash } from 'node:crypto';

/** A hash that does not depend on the order of an object's keys. */
export function fingerprint(value: unknown): string {
  const sorted = (_: string, item: unknown): unknown =>
    item && typeof item === 'object' && !Array.isArray(item)
      ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)))
      : item;
  return createHash('sha256').update(JSON.stringify(value, sorted)).digest('hex');
}

/** Every result that a study asks for, in the order that they can be computed. */
export function resultKeysOf(study: Study): ResultKey[] {
  return [
    ...(study.rules ? [REPLAY] : []),
    ...study.models.map(({ name }) => ({ kind: 'model' as const, name })),
    ...study.models.flatMap(({ name, dryRun }) => (dryRun ? [{ kind: 'dry-run' as const, name }] : [])),
    ...study.scenarios.map(({ name }) => ({ kind: 'scenario' as const, name })),
    ...(study.explorations ?? []).map(({ name }) => ({ kind: 'exploration' as const, name })),
  ];
}

export function rulesReadBy(study: Study, model: ModelSpec): Study['rules'] {
  const { readsRules, readsMenus } = estimatorFor(model);
  if (readsMenus && study.rules?.eligibility?.length) {
    const { eligibility, currentSchool } = spellOutGroups(study.rules, study.groups);
    return { mechanism: 'deferred-acceptance', eligibility, currentSchool };
  }
  if (!study.rules || !readsRules) return undefined;
  // How many lotteries or resamples the replay draws is no rule of admission.
  return { ...spellOutGroups(study.rules, study.groups), lotteries: undefined, resamples: undefined };
}

export function groupsReadBy(study: Study, model: ModelSpec): Study['groups'] | undefined {
  return estimatorFor(model).readsGroups ? study.groups : undefined;
}

/** A hash of all that a result depends on. When it changes, the result is out of date. */
export function inputsOf(study: Study, files: FileInfo[], { kind, name }: ResultKey): string {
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
      scenario: start && inputsOf({ ...study, scenarios: [start] }, files, { kind: 'scenario', name: start.name }),
      models: models.map((model) => inputsOf(study, files, { kind: 'model', name: model.name })),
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
      rules: model && rulesReadBy(study, model),
      groups: model && groupsReadBy(study, model),
    });
  const rules = study.rules && { ...study.rules, resamples: undefined };
  return fingerprint({ ...base, rules, groups: study.groups, outcomes: study.outcomes, model, scenario });
}
