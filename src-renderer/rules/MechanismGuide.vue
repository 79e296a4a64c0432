<script setup lang="ts">
import { MECHANISM_NAMES } from '@shared/contract/rules-spec';
import { MECHANISMS } from '@shared/mechanisms/registry';
import HonestyNote from './HonestyNote.vue';
</script>

<template>
  <div v-for="mechanism in MECHANISM_NAMES" :key="mechanism">
    <h3>{{ MECHANISMS[mechanism].label }}</h3>
    <p>{{ MECHANISMS[mechanism].explanation }}</p>
    <HonestyNote :rules="{ mechanism }" />
  </div>
</template>
