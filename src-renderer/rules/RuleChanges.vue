<script setup lang="ts">
import { MECHANISM_NAMES, type Rules } from '@shared/contract/rules-spec';
import { MECHANISMS } from '@shared/mechanisms/registry';

/** A scenario's changes to today's rules. */
const props = defineProps<{ changes?: Partial<Rules> }>();
const emit = defineEmits<{ change: [changes: Partial<Rules> | undefined] }>();

function set(change: Partial<Rules>): void {
  const entries = Object.entries({ ...props.changes, ...change }).filter(([, value]) => value !== undefined);
  emit('change', entries.length > 0 ? Object.fromEntries(entries) : undefined);
}
</script>

<template>
  <div class="field">
    <span class="label">Mechanism</span>
    <el-select
      :model-value="changes?.mechanism"
      aria-label="Mechanism"
      placeholder="As today"
      clearable
      @update:model-value="set({ mechanism: $event })"
    >
      <el-option v-for="name in MECHANISM_NAMES" :key="name" :value="name" :label="MECHANISMS[name].label" />
    </el-select>
  </div>
  <div class="field">
    <span class="label">Most schools on a list</span>
    <el-input-number
      :model-value="changes?.listLimit ?? undefined"
      aria-label="Most schools on a list"
      placeholder="As today"
      :min="1"
      :precision="0"
      @change="set({ listLimit: $event ?? undefined })"
    />
  </div>
</template>
