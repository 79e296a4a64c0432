<script setup lang="ts">
import { DEFAULT_MINUTES, type TwoSidedSpec } from '@shared/models/two-sided/spec';

defineProps<{ model: TwoSidedSpec }>();
const emit = defineEmits<{ change: [changes: Partial<TwoSidedSpec>] }>();
</script>

<template>
  <div class="field">
    <span class="label">Stop after this many minutes</span>
    <el-input-number
      :model-value="model.minutes ?? DEFAULT_MINUTES"
      aria-label="Stop after this many minutes"
      :min="0.01"
      :max="100000"
      :step="10"
      @change="emit('change', { minutes: $event ?? undefined })"
    />
  </div>
  <div class="field">
    <span class="label">Sampler</span>
    <el-select
      :model-value="model.sampler ?? 'collapsed'"
      aria-label="Sampler"
      @update:model-value="emit('change', { sampler: $event })"
    >
      <el-option value="collapsed" label="Collapsed (recommended)" />
      <el-option value="gibbs" label="Gibbs, as in the paper: a very slow cross-check" />
    </el-select>
  </div>
  <div class="field">
    <span class="label">Prior</span>
    <el-select
      :model-value="model.prior ?? 'scaled'"
      aria-label="Prior"
      @update:model-value="emit('change', { prior: $event })"
    >
      <el-option value="scaled" label="Scaled (recommended)" />
      <el-option value="paper" label="As in the paper: can overstate a shock scale" />
    </el-select>
  </div>
</template>
