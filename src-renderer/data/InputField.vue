<script setup lang="ts">
defineProps<{ label: string; placeholder?: string; numeric?: boolean; whole?: boolean }>();
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- text or a number, as `numeric` says
const value = defineModel<any>();
</script>

<template>
  <div class="field">
    <span class="muted">{{ label }}</span>
    <el-input-number
      v-if="numeric || whole"
      class="number"
      :model-value="value"
      :aria-label="label"
      :placeholder="placeholder"
      :controls="false"
      :min="whole ? 0 : undefined"
      :precision="whole ? 0 : undefined"
      align="left"
      @update:model-value="value = $event ?? undefined"
    />
    <el-input
      v-else
      :model-value="value"
      :aria-label="label"
      :placeholder="placeholder"
      @update:model-value="value = $event || undefined"
    />
  </div>
</template>

<style scoped>
.number {
  width: auto;
}
</style>
