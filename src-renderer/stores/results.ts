import type { ResultKey, ResultKind, Results } from '@shared/analyses/registry';
import { computed, shallowRef, type ComputedRef } from 'vue';
import { call } from '../host/call';
import { watchLatest } from '../host/watch-latest';
import { useProject } from './project';

/** The results for some keys, in their order, fetched again whenever one has a new version. */
export function useResults<Kind extends ResultKind>(
  keys: () => ResultKey<Kind>[],
): ComputedRef<(Results[Kind] | undefined)[]> {
  const project = useProject();
  const fetched = shallowRef(new Map<string, Results[Kind] | undefined>());
  watchLatest(
    () => keys().map((key) => [key, project.resultState(key)?.version]),
    async (current) => {
      const entries = keys()
        .filter((key) => project.resultState(key)?.version)
        .map(async (key) => [key.name, (await call('results.get', key)).result as Results[Kind] | undefined] as const);
      const results = new Map(await Promise.all(entries));
      if (current()) fetched.value = results;
    },
  );
  // The keys are new objects at every report of progress, and nothing should be redrawn for that.
  return computed((before) => {
    const now = keys().map(({ name }) => fetched.value.get(name));
    return before?.length === now.length && now.every((one, at) => one === before[at]) ? before : now;
  });
}

export function useResult<Kind extends ResultKind>(key: () => ResultKey<Kind>): ComputedRef<Results[Kind] | undefined> {
  const results = useResults(() => [key()]);
  return computed(() => results.value[0]);
}
