import { filesOf } from '@shared/market/input/data-spec';
import { defineStore } from 'pinia';
import { computed, shallowReactive, shallowRef, watch } from 'vue';
import { useProject } from '../stores/project';
import { useWizard } from './wizard';

const undated = (name: string): string => name.toLowerCase().replace(/[\d\s_-]+/g, '');

/** The files that a project made from last year's is waiting for, by last year's names. */
export const useAwaited = defineStore('awaited', () => {
  const [project, wizard] = [useProject(), useWizard()];
  const chosen = shallowReactive(new Map<string, File>());
  const unmatched = shallowRef<string[]>([]);
  const names = computed(() => (project.profile || wizard.drafts.length > 0 ? [] : filesOf(project.study.data)));

  function reset(): void {
    chosen.clear();
    unmatched.value = [];
  }
  watch(() => project.saved?.path, reset);

  /** A file takes the place of the one with its name, or of the only one whose name differs just in its digits. */
  function offer(files: File[]): void {
    unmatched.value = files.flatMap((file) => {
      const alike = names.value.filter((name) => undated(name) === undated(file.name));
      const name = names.value.includes(file.name) ? file.name : alike.length === 1 && alike[0];
      if (name) chosen.set(name, file);
      return name ? [] : [file.name];
    });
  }

  async function use(): Promise<void> {
    await wizard.succeed(new Map(chosen));
    reset();
  }

  return { names, chosen, unmatched, offer, use };
});
