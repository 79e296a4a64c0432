import { computed, ref, type WritableComputedRef } from 'vue';

/** A position in a list that stays inside it, as when an undo takes away the item that was showing. */
export function useSelection(length: () => number): WritableComputedRef<number> {
  const chosen = ref(0);
  return computed({ get: () => Math.max(0, Math.min(chosen.value, length() - 1)), set: (at) => (chosen.value = at) });
}

/** A select's options: each value with its label. */
export type Options = [value: string, label: string][];
