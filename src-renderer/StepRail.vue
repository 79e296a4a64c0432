<script setup lang="ts">
import type { ProjectState } from '@shared/study/api';
import BrandMark from './components/BrandMark.vue';
import { tr } from './host/words';
import ProjectTools from './project/ProjectTools.vue';
import SaveStatus from './project/SaveStatus.vue';
import { STATUS_WORDS, STEPS } from './steps';
import { useApp } from './stores/app';
import { useProject } from './stores/project';

defineProps<{ project: ProjectState }>();
const app = useApp();
const store = useProject();
</script>

<template>
  <div class="rail">
    <nav class="stack" :aria-label="tr('window.steps')">
      <BrandMark />
      <p class="label title">{{ project.study.title }}</p>
      <div class="stack tight grow steps">
        <button
          v-for="(step, index) in STEPS"
          :key="step.id"
          class="step"
          :data-status="step.status(project)"
          :aria-current="app.step === step.id ? 'step' : undefined"
          @click="app.step = step.id"
        >
          <span class="number" aria-hidden="true">{{ step.status(project) === 'Done' ? '✓' : index + 1 }}</span>
          <span class="label">{{ step.title }}</span>
          <span class="hint status">{{ STATUS_WORDS[step.status(project)] }}</span>
        </button>
      </div>
      <ProjectTools :project="project" />
      <SaveStatus />
      <el-button @click="store.close()">{{ tr('window.closeProject') }}</el-button>
    </nav>
  </div>
</template>

<style scoped>
.rail {
  border-right: 1px solid var(--line);
  background: var(--surface);
}
nav {
  position: sticky;
  top: 0;
  height: 100vh;
  padding: var(--space-5) var(--space-4) var(--space-4);
  overflow-y: auto;
}
.title {
  overflow-wrap: anywhere;
}
.step {
  --tone: var(--muted);
  display: grid;
  grid-template-columns: auto 1fr;
  align-items: center;
  column-gap: var(--space-3);
  padding: var(--space-2);
  border: 0;
  border-radius: var(--radius);
  background: none;
  color: inherit;
  text-align: left;
  cursor: pointer;
}
.step:hover,
.step[aria-current] {
  background: var(--accent-wash);
}
.step[data-status='Done'] {
  --tone: var(--good);
}
.step[data-status='Running'] {
  --tone: var(--accent);
}
.step[data-status='Out of date'],
.step[data-status='Stopped'],
.step[data-status='Not settled'] {
  --tone: var(--caution);
}
.step[data-status='Failed'] {
  --tone: var(--bad);
}
.number {
  display: grid;
  grid-row: span 2;
  place-items: center;
  width: 26px;
  height: 26px;
  border: 1.5px solid var(--tone);
  border-radius: 50%;
  color: var(--tone);
  font-size: var(--text-s);
  font-weight: 600;
}
.status {
  color: var(--tone);
}
@media (max-width: 800px) {
  .rail {
    border-right: 0;
    border-bottom: 1px solid var(--line);
  }
  nav {
    position: static;
    flex-flow: row wrap;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-1);
    height: auto;
    padding: var(--space-2) var(--space-4);
  }
  .stack.steps {
    flex: 0 0 100%;
    flex-flow: row wrap;
  }
  .step {
    padding: var(--space-1) var(--space-2);
  }
  .number {
    display: none;
  }
  .status {
    grid-row: 2;
  }
}
</style>
