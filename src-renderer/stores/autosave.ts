import { watch } from 'vue';
import { holdUnsaved } from './unsaved';

const PAUSE_MS = 600;

/** Saves once `value` has stood still for a moment, and sooner if the project or the page is closing. */
export function autosave(value: () => unknown, isUnsaved: () => boolean, save: () => void): void {
  holdUnsaved(isUnsaved, save);
  watch([value, isUnsaved], (_, __, onCleanup) => {
    const timer = setTimeout(() => isUnsaved() && save(), PAUSE_MS);
    onCleanup(() => clearTimeout(timer));
  });
}
