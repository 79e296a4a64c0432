<script setup lang="ts">
import { computed } from 'vue';
import { useProject } from '../stores/project';
import { attributesOf } from './attributes';
import FormulaPicker from './FormulaPicker.vue';

defineProps<{ label: string }>();
const formula = defineModel<string>();
const project = useProject();
const options = computed(() => [
  ...Object.keys(project.study.groups).map((name) => ({ value: name, label: `The group “${name}”` })),
  ...attributesOf('student', 'pair')
    .filter(({ kind, yesNo }) => kind === 'binary' || yesNo)
    .map(({ formula: attribute, name }) => ({ value: `${attribute} == 1`, label: `Students marked “${name}”` })),
]);
</script>

<template>
  <FormulaPicker
    v-model="formula"
    :label="label"
    custom="Students for whom…"
    :options="options"
    :attributes="attributesOf('student', 'pair')"
  />
</template>
