<script setup lang="ts">
import type { StepId } from '@shared/analyses/analysis';
import { computed, onMounted, useTemplateRef } from 'vue';
import { tr } from '../host/words';
import { useApp } from '../stores/app';

const STOPS: Record<StepId, string> = {
  data: tr('window.help.projectStartsFrom'),
  rules: tr('window.help.describeHowSeats'),
  preferences: tr('window.help.tickWhatFamilies'),
  policies: tr('window.help.nameGroupsMatter'),
  compare: tr('window.help.seeWhoGains'),
  report: tr('window.help.saveTwoPage'),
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
  <aside ref="card" class="card stack" :aria-label="tr('window.help.tour')" @keydown.esc="emit('close')">
    <div class="stack tight" aria-live="polite">
      <p class="hint">{{ tr('window.help.tour2', { at: at + 1, count: ORDER.length }) }}</p>
      <p>{{ STOPS[app.step] }}</p>
    </div>
    <div class="row">
      <el-button link @click="emit('close')">{{ tr('window.help.endTour') }}</el-button>
      <span class="grow" />
      <el-button :disabled="at === 0" @click="move(-1)">{{ tr('window.help.back') }}</el-button>
      <el-button type="primary" @click="move(1)">{{
        at === ORDER.length - 1 ? tr('window.help.finish') : tr('window.help.next')
      }}</el-button>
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
