<script setup lang="ts">
import type { ProjectState } from '@shared/study/api';
import { SYNTHETIC_NOTICE } from '@shared/text/notices';
import { computed, useTemplateRef, watch } from 'vue';
import InlineNotice from './components/InlineNotice.vue';
import HelpButton from './help/HelpButton.vue';
import { onCommands } from './host/commands';
import { say, tr } from './host/words';
import LanguagePicker from './shell/LanguagePicker.vue';
import StepRail from './StepRail.vue';
import { STEPS } from './steps';
import { useApp } from './stores/app';

defineProps<{ project: ProjectState }>();
const app = useApp();
const position = computed(() => STEPS.findIndex(({ id }) => id === app.step));
const step = computed(() => STEPS[position.value]);
const next = computed(() => STEPS.at(position.value + 1));
const heading = useTemplateRef('heading');
// Focus follows, so that the keyboard and a screen reader carry on from the top of the new step.
watch(
  step,
  () => {
    window.scrollTo(0, 0);
    heading.value?.focus({ preventScroll: true });
  },
  { flush: 'post' },
);
onCommands(Object.fromEntries(STEPS.map(({ id }) => [id, () => (app.step = id)])));
</script>

<template>
  <div class="screen">
    <StepRail :project="project" />
    <main class="stack">
      <header class="row">
        <div class="grow">
          <h1 ref="heading" tabindex="-1">{{ step.title }}</h1>
          <p class="muted">{{ step.purpose }}</p>
        </div>
        <LanguagePicker /><HelpButton />
        <el-button v-if="next && project.profile" @click="app.step = next.id">{{
          tr('window.next', { title: next.title })
        }}</el-button>
      </header>
      <InlineNotice v-if="project.study.synthetic" tone="info">{{ say(SYNTHETIC_NOTICE) }}</InlineNotice>
      <!-- Kept alive so that files not yet confirmed survive a look at another step. -->
      <KeepAlive include="DataStep"><component :is="step.component" /></KeepAlive>
    </main>
  </div>
</template>

<style scoped>
.screen {
  display: grid;
  grid-template-columns: 208px minmax(0, 1fr);
  min-height: 100vh;
}
h1:focus-visible {
  outline: none;
}
header {
  column-gap: var(--space-4);
}
/* As at 200% zoom: the rail goes above the step, which then has the whole width. */
@media (max-width: 800px) {
  .screen {
    display: block;
  }
  .screen > main {
    padding: var(--space-4);
  }
}
main {
  width: 100%;
  max-width: 1280px;
  margin: 0 auto;
  padding: var(--space-5) var(--space-6) var(--space-6);
}
</style>
