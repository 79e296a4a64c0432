import { watch } from 'vue';

/**
 * Runs `work` now, and whenever the JSON of `inputs` changes. Answers can arrive out of order, so `work` asks `current`
 * before it shows one. With `pauseMs`, a burst of changes runs it once.
 */
export function watchLatest(inputs: () => unknown, work: (current: () => boolean) => Promise<void>, pauseMs = 0): void {
  watch(
    () => JSON.stringify(inputs()),
    async (_, __, onCleanup) => {
      let current = true;
      onCleanup(() => (current = false));
      if (pauseMs > 0) await new Promise((resolve) => setTimeout(resolve, pauseMs));
      if (current) await work(() => current);
    },
    { immediate: true },
  );
}
