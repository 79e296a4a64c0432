<script setup lang="ts">
import { defineAsyncComponent, watchEffect } from 'vue';
import InlineNotice from './components/InlineNotice.vue';
import HelpLayer from './help/HelpLayer.vue';
import { onCommands } from './host/commands';
import { useApp } from './stores/app';
import { useProjects } from './stores/projects';
import WelcomeScreen from './welcome/WelcomeScreen.vue';
import './stores/theme';

// The steps and their charts are most of the code. They load behind the welcome screen, and do not hold it up.
const loadSteps = () => import('./ProjectScreen.vue');
const ProjectScreen = defineAsyncComponent(loadSteps);

const [app, projects] = [useApp(), useProjects()];
onCommands({ open: ({ path }) => projects.open(path) });
watchEffect(() => (document.title = [app.state?.project?.study.title, 'Seatwise'].filter(Boolean).join(' – ')));
void app.follow();
</script>

<template>
  <InlineNotice v-if="app.disconnected" tone="error" class="disconnected">{{ app.disconnected }}</InlineNotice>
  <ProjectScreen v-if="app.state?.project" :key="app.state.project.path" :project="app.state.project" />
  <WelcomeScreen v-else-if="app.state" @shown="loadSteps" />
  <HelpLayer />
</template>

<style scoped>
.disconnected {
  position: fixed;
  inset: var(--space-4) 20% auto;
  z-index: 10;
}
</style>
