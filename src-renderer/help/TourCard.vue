<script setup lang="ts">
import type { StepId } from '@shared/analyses/analysis';
import { computed, onMounted, useTemplateRef } from 'vue';
import { useApp } from '../stores/app';

const STOPS: Record<StepId, string> = {
  data: 'A project starts from the files that you already have. Drop them in, and Seatwise guesses what each column means. This city is made up, so change anything you like.',
  rules:
    "Describe how seats are given out today. Seatwise replays the round at once, and can explain any one student's placement.",
  preferences:
    'Tick what families may care about. Seatwise recommends a method, says what it assumes, and tells you whether to trust the estimate.',
  policies:
    'Name the groups that matter to you, and build each change that you want to try. One here lets low-income students go first.',
  compare: 'See who gains and who loses, against today. Brackets and lines show how sure each figure is.',
  report:
    'Save a two-page brief or a full report. It names no pupil, and hides small counts. On any screen, F1 explains the words.',
};
const ORDER = Object.keys(STOPS) as StepId[];

const emit = defineEmits<{ close: [] }>();
const app = useApp();
const at = computed(() => ORDER.indexOf(app.step));
const card = useTemplateRef('card');
const focusNext = (): void => card.value?.querySelector<HTMLElement>('.el-button--primary')?.focus();
onMounted(focusNext);

function move(by: number): void {
  if (!ORDER[at.value + by]) return emit('close');
  app.step = ORDER[at.value + by];
  // A new step takes the focus to its heading.
  setTimeout(focusNext);
}
</script>

<template>
  <aside ref="card" class="card stack" aria-label="Tour" @keydown.esc="emit('close')">
    <div class="stack tight" aria-live="polite">
      <p class="hint">Tour, {{ at + 1 }} of {{ ORDER.length }}</p>
      <p>{{ STOPS[app.step] }}</p>
    </div>
    <div class="row">
      <el-button link @click="emit('close')">End the tour</el-button>
      <span class="grow" />
      <el-button :disabled="at === 0" @click="move(-1)">Back</el-button>
      <el-button type="primary" @click="move(1)">{{ at === ORDER.length - 1 ? 'Finish' : 'Next' }}</el-button>
    </div>
  </aside>
</template>

<style scoped>
aside {
  position: fixed;
  right: var(--space-5);
  bottom: var(--space-5);
  z-index: 5;
  width: min(380px, 100vw - 2 * var(--space-5));
  padding: var(--space-4);
  border: 2px solid var(--accent);
  box-shadow: var(--el-box-shadow);
}
</style>
