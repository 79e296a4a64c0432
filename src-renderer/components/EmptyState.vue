<script setup lang="ts">
import type { StepId } from '@shared/analyses/analysis';
import { tr } from '../host/words';
import { useApp } from '../stores/app';

defineProps<{ title: string; text: string; goTo?: StepId }>();
const app = useApp();
</script>

<template>
  <div class="card stack empty">
    <div class="stack tight">
      <h2>{{ title }}</h2>
      <p class="muted">{{ text }}</p>
    </div>
    <el-button v-if="goTo" type="primary" @click="app.step = goTo">{{
      tr('window.components.goStep', { goTo })
    }}</el-button>
    <slot />
  </div>
</template>

<style scoped>
.empty {
  align-items: center;
  padding: calc(2 * var(--space-6)) var(--space-6);
  text-align: center;
}
p {
  max-width: 56ch;
}
</style>
