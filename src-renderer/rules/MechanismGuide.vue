<script setup lang="ts">
import { MECHANISMS } from '@shared/admission/mechanisms/registry';
import HonestyNote from './HonestyNote.vue';
</script>

<template>
  <div v-for="{ name, label, explanation } in MECHANISMS.all" :key="name">
    <h3>{{ label }}</h3>
    <p>{{ explanation }}</p>
    <HonestyNote :rules="{ mechanism: name }" />
  </div>
</template>
