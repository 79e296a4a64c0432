<script setup lang="ts">
import { computed } from 'vue';
import { tr } from '../host/words';
import { useApp } from '../stores/app';
import { useProject } from '../stores/project';
import { hasUnsaved } from '../stores/unsaved';

const [app, project] = [useApp(), useProject()];
const trouble = computed(() => (app.disconnected ? tr('window.project.notConnectedChanges') : project.failure));
const progress = computed(() => {
  if (project.isSaving) return tr('window.project.saving');
  return hasUnsaved() ? tr('window.project.notSavedYet') : tr('window.project.allChangesSaved');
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
