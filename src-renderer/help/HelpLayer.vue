<script setup lang="ts">
import { ref } from 'vue';
import { onCommands } from '../host/commands';
import { useProject } from '../stores/project';
import { useProjects } from '../stores/projects';
import HelpDrawer from './HelpDrawer.vue';
import LicencesDialog from './LicencesDialog.vue';
import TourCard from './TourCard.vue';

const [project, projects] = [useProject(), useProjects()];
const shown = ref<'help' | 'licences'>();
/** The path of the example that the tour opened. The tour ends with it. */
const touring = ref<string>();

onCommands({
  help: () => (shown.value = 'help'),
  licences: () => (shown.value = 'licences'),
  async tour() {
    if (await projects.openExample('city', 'data')) touring.value = project.saved?.path;
  },
});
</script>

<template>
  <HelpDrawer v-if="shown === 'help'" @close="shown = undefined" />
  <LicencesDialog v-if="shown === 'licences'" @close="shown = undefined" />
  <TourCard v-if="touring && touring === project.saved?.path" @close="touring = undefined" />
</template>
