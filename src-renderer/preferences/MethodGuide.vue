<script setup lang="ts">
import type { MethodAdvice } from '@shared/models/advice';
import { GUIDES } from '@shared/models/guides';

defineProps<{ advice: MethodAdvice[] }>();
</script>

<template>
  <div class="stack" role="list" aria-label="Methods">
    <div v-for="{ estimator, available, recommended, reason } in advice" :key="estimator" role="listitem">
      <h3 class="row">
        {{ GUIDES[estimator].label }}
        <el-tag v-if="recommended" size="small">Recommended</el-tag>
        <el-tag v-else size="small" type="info">{{ available ? 'Available' : 'Not available' }}</el-tag>
      </h3>
      <p>{{ reason }}</p>
      <p v-if="available" class="hint">Assumes: {{ GUIDES[estimator].assumes }}</p>
    </div>
  </div>
</template>
