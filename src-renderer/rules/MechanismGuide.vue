<script setup lang="ts">
import { MECHANISMS } from '@shared/admission/mechanisms/registry';
import { say } from '../host/words';
import HonestyNote from './HonestyNote.vue';
</script>

<template>
  <div v-for="{ name, label, explanation } in MECHANISMS.all" :key="name">
    <h3>{{ say(label) }}</h3>
    <p>{{ say(explanation) }}</p>
    <HonestyNote :rules="{ mechanism: name }" />
  </div>
</template>
