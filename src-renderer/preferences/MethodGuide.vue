<script setup lang="ts">
import type { MethodAdvice } from '@shared/models/advice';
import { MODELS } from '@shared/models/registry';

defineProps<{ advice: MethodAdvice[] }>();
</script>

<template>
  <div class="stack" role="list" aria-label="Methods">
    <div v-for="{ estimator, available, recommended, reason } in advice" :key="estimator" role="listitem">
      <h3 class="row">
        {{ MODELS.named(estimator).label }}
        <el-tag v-if="recommended" size="small">Recommended</el-tag>
        <el-tag v-else size="small" type="info">{{ available ? 'Available' : 'Not available' }}</el-tag>
      </h3>
      <p>{{ reason }}</p>
      <p v-if="available" class="hint">Assumes: {{ MODELS.named(estimator).assumes }}</p>
    </div>
  </div>
</template>
