<script setup lang="ts">
import { ref } from 'vue';
import { inTurn } from './turns';

/** Shows its content a frame or a few after the rest of the screen. */
const ready = ref(false);
inTurn(() => (ready.value = true));
</script>

<template>
  <slot v-if="ready" />
  <div v-else aria-busy="true" hidden />
</template>
