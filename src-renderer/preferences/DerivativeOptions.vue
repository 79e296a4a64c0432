<script setup lang="ts">
import { DEFAULT_RESAMPLES, type AverageDerivativeSpec } from '@shared/models/average-derivative/spec';

defineProps<{ model: AverageDerivativeSpec }>();
const emit = defineEmits<{ change: [changes: Partial<AverageDerivativeSpec>] }>();
</script>

<template>
  <div class="field">
    <span class="label">Bandwidth, in standard deviations</span>
    <el-input-number
      :model-value="model.bandwidth"
      aria-label="Bandwidth"
      placeholder="Automatic"
      :min="0.01"
      :max="100"
      :step="0.1"
      @change="emit('change', { bandwidth: $event ?? undefined })"
    />
    <p class="hint">Leave it empty to have it chosen. A wider one is steadier, and can be more biased.</p>
  </div>
  <div class="field">
    <span class="label">Resamples for the intervals</span>
    <el-input-number
      :model-value="model.resamples ?? DEFAULT_RESAMPLES"
      aria-label="Resamples"
      :min="99"
      :max="20000"
      :step="100"
      :precision="0"
      @change="emit('change', { resamples: $event ?? undefined })"
    />
  </div>
</template>
