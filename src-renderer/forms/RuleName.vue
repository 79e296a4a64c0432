<script setup lang="ts">
const name = defineModel<string>();
</script>

<template>
  <label class="field">
    <span class="label">Name in reports</span>
    <el-input :model-value="name ?? ''" placeholder="Optional" @update:model-value="name = $event || undefined" />
  </label>
</template>
