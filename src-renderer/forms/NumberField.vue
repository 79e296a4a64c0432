<script setup lang="ts">
import { computed } from 'vue';

/** With `percent`, the analyst sees 15 and the study keeps 0.15. */
const props = defineProps<{
  label: string;
  percent?: boolean;
  whole?: boolean;
  none?: string;
  step?: number;
  least?: number;
  most?: number;
}>();
const value = defineModel<number>();
const scaled = (number: number, by: number): number => Number((number * (props.percent ? by : 1)).toPrecision(12));
const shown = computed(() => (value.value === undefined ? undefined : scaled(value.value, 100)));
</script>

<template>
  <div class="field">
    <span class="label">{{ label }}{{ percent ? ', %' : '' }}</span>
    <el-input-number
      :model-value="shown"
      :aria-label="label"
      :placeholder="none"
      :precision="whole ? 0 : undefined"
      :step="step"
      :min="least === undefined ? undefined : scaled(least, 100)"
      :max="most === undefined ? undefined : scaled(most, 100)"
      :controls="step !== undefined"
      @update:model-value="value = typeof $event === 'number' ? scaled($event, 0.01) : undefined"
    />
  </div>
</template>
