import type { DataProblem } from '@shared/market/input/data-problems';
import { computed, ref, watch, type Ref } from 'vue';
import { call } from '../host/call';
import { showError } from '../host/feedback';
import { tr } from '../host/words';
import { autosave } from '../stores/autosave';
import { useProject } from '../stores/project';
import { newDraft, type Draft } from './draft';

interface WizardState {
  drafts: Ref<Draft[]>;
  staged: Ref<string[]>;
  changing: Ref<boolean>;
  problems: Ref<DataProblem[]>;
}

interface Kept {
  drafts: Omit<Draft, 'id' | 'problems'>[];
  staged: string[];
  changing: boolean;
}

/** These are worked out again from the files. */
const DERIVED = { id: undefined, preview: undefined, shown: undefined, problems: undefined };

function lost(file: string): DataProblem {
  const cause = tr('window.data.seatwiseStoppedBefore');
  return { code: 'missing-file', place: { file }, cause, remedy: tr('window.data.addAgainWill') };
}

/** Keeps an unfinished import in the project, and brings it back after a reload or when the project next opens. */
export function keepDraft({ drafts, staged, changing, problems }: WizardState): void {
  const project = useProject();
  const json = computed(() => {
    if (drafts.value.length === 0 && !changing.value) return undefined;
    const kept = drafts.value.map((draft) => ({ ...draft, ...DERIVED }));
    return JSON.stringify({ drafts: kept, staged: [...new Set(staged.value)], changing: changing.value });
  });
  /** What a project was last given. Nothing is saved until its own draft is back, which would be overwritten. */
  const given = ref<{ path: string; json?: string }>();

  async function restore(path: string): Promise<void> {
    const saved = await call('project.draft', {});
    if (project.saved?.path !== path) return;
    if (saved.json !== undefined) {
      const kept: Kept = JSON.parse(saved.json);
      drafts.value.unshift(...kept.drafts.map((draft) => ({ ...newDraft(draft.spec), ...draft })));
      staged.value.unshift(...kept.staged);
      changing.value ||= kept.changing;
      problems.value.push(...kept.staged.filter((file) => !saved.staged.includes(file)).map(lost));
    }
    given.value = { path, json: saved.json };
  }

  watch(
    () => project.saved?.path,
    (path) => {
      given.value = undefined;
      if (path) restore(path).catch(showError);
    },
    { immediate: true },
  );

  // The project drops its draft whenever its data changes, as on an undo.
  watch(
    () => JSON.stringify([project.saved?.files, project.saved?.study.data]),
    () => given.value && (given.value.json = undefined),
  );

  autosave(
    () => json.value,
    () => given.value !== undefined && given.value.path === project.saved?.path && given.value.json !== json.value,
    () => {
      const args = { json: json.value };
      if (given.value) given.value.json = args.json;
      void project.save(tr('window.data.unfinishedImport'), () => call('project.saveDraft', args));
    },
  );
}
