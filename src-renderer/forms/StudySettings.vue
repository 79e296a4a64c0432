<script setup lang="ts">
import type { Settings } from '@shared/analyses/analysis';
import { computed } from 'vue';
import { useProject } from '../stores/project';
import FieldList from './FieldList.vue';

/** Edits one key of the study, such as its costs. */
const props = defineProps<{ settings: Settings }>();
const project = useProject();
const value = computed(() => project.study[props.settings.key] ?? {});
</script>

<template>
  <FieldList
    :fields="settings.fields(project.study, project.profile!)"
    :of="value"
    @change="project.edit({ [settings.key]: { ...value, ...$event } })"
  />
</template>
