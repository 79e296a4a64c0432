<script setup lang="ts">
import { MECHANISMS } from '@shared/admission/mechanisms/registry';
import { MECHANISM_NAMES } from '@shared/admission/rules-spec';
import HonestyNote from './HonestyNote.vue';
</script>

<template>
  <div v-for="mechanism in MECHANISM_NAMES" :key="mechanism">
    <h3>{{ MECHANISMS[mechanism].label }}</h3>
    <p>{{ MECHANISMS[mechanism].explanation }}</p>
    <HonestyNote :rules="{ mechanism }" />
  </div>
</template>
