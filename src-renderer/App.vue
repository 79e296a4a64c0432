<script setup lang="ts">
import { watchEffect } from 'vue';
import InlineNotice from './components/InlineNotice.vue';
import ProjectScreen from './ProjectScreen.vue';
import { onCommands } from './shell/commands';
import { useApp } from './stores/app';
import { useProjects } from './stores/projects';
import './stores/theme';
import WelcomeScreen from './welcome/WelcomeScreen.vue';

const [app, projects] = [useApp(), useProjects()];
onCommands({ open: ({ path }) => projects.open(path) });
watchEffect(() => (document.title = [app.state?.project?.study.title, 'Seatwise'].filter(Boolean).join(' – ')));
void app.follow();
</script>

<template>
  <InlineNotice v-if="app.disconnected" tone="error" class="disconnected">{{ app.disconnected }}</InlineNotice>
  <ProjectScreen v-if="app.state?.project" :key="app.state.project.path" :project="app.state.project" />
  <WelcomeScreen v-else-if="app.state" />
</template>

<style scoped>
.disconnected {
  position: fixed;
  inset: var(--space-4) 20% auto;
  z-index: 10;
}
</style>
