<script setup lang="ts">
import { computed } from 'vue';
import { useApp } from '../stores/app';
import { useProject } from '../stores/project';
import { hasUnsaved } from '../stores/unsaved';

const [app, project] = [useApp(), useProject()];
const trouble = computed(() => (app.disconnected ? 'Not connected, so changes are not saved' : project.failure));
const progress = computed(() => {
  if (project.isSaving) return 'Saving…';
  return hasUnsaved() ? 'Not saved yet' : 'All changes are saved';
});
</script>

<template>
  <p class="hint" :class="{ trouble }" :title="project.saved?.path">{{ trouble || progress }}</p>
</template>

<style scoped>
.trouble {
  color: var(--bad);
  overflow-wrap: anywhere;
}
</style>
