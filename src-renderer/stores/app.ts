import type { StepId } from '@shared/analyses/analysis';
import type { AppState, ArgsOf } from '@shared/study/api';
import { defineStore } from 'pinia';
import { nextTick, ref, shallowRef } from 'vue';
import { call } from '../host/call';
import { messageOf } from '../host/feedback';
import { perform } from '../host/commands';

/** Progress can change many times a second, and the eye needs far fewer updates. */
const POLL_GAP_MS = 80;
const RETRY_MS = 2000;

/** A mirror of the main process's state. */
export const useApp = defineStore('app', () => {
  const state = shallowRef<AppState>();
  const disconnected = ref('');
  const step = ref<StepId>('data');

  async function refresh(args: ArgsOf<'app.state'> = {}): Promise<void> {
    const next = await call('app.state', args);
    if (!state.value || next.revision > state.value.revision) state.value = next;
    for (const request of next.requests) void nextTick(() => perform(request));
  }

  async function follow(): Promise<void> {
    for (;;) {
      try {
        await refresh({ after: state.value?.revision });
        disconnected.value = '';
      } catch (error) {
        disconnected.value = messageOf(error);
      }
      // Until a job reports progress, the next change may be the first look that the analyst is waiting for.
      const gap = state.value?.project?.jobs.some(({ fraction }) => fraction > 0) ? POLL_GAP_MS : 0;
      await new Promise((resolve) => setTimeout(resolve, disconnected.value ? RETRY_MS : gap));
    }
  }

  return { state, disconnected, step, refresh, follow };
});
