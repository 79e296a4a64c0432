<script setup lang="ts">
import { attributesOf } from './attributes';
import FormulaPicker from './FormulaPicker.vue';

const formula = defineModel<string>();
</script>

<template>
  <FormulaPicker
    v-model="formula"
    label="At which schools"
    none="All schools"
    custom="Schools where…"
    :options="[]"
    :attributes="attributesOf('school')"
  />
</template>
