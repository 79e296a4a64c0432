<script setup lang="ts">
import type { ColumnProfile } from '@shared/study/api/data-api';
import { computed, ref } from 'vue';
import { tr } from '../host/words';

const props = defineProps<{ column?: ColumnProfile }>();
const values = defineModel<Record<string, string | number>>();
const typed = ref('');
const added = ref<string[]>(Object.keys(values.value ?? {}));
const levels = computed(() => [
  ...new Set([...added.value, ...(props.column?.levels ?? []), ...(props.column?.blanks ?? [])]),
]);
const valueOf = (level: string): string | number | undefined =>
  Object.hasOwn(values.value ?? {}, level) ? values.value?.[level] : undefined;

function set(level: string, value: string | undefined): void {
  const others = Object.entries(values.value ?? {}).filter(([from]) => from !== level);
  const entries = value === undefined ? others : [...others, [level, value]];
  values.value = entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function add(): void {
  added.value.unshift(typed.value.trim());
  typed.value = '';
}
</script>

<template>
  <div class="values">
    <template v-for="level in levels" :key="level">
      <span :class="{ muted: level === '' }">{{ level || tr('window.data.emptyCell') }}</span>
      <el-input
        :model-value="valueOf(level)"
        :aria-label="tr('window.data.newValue', { level: level || tr('window.data.emptyCell2') })"
        :placeholder="valueOf(level) === '' ? tr('window.data.missing2') : tr('window.data.unchanged')"
        @update:model-value="set(level, $event || undefined)"
      />
      <el-checkbox :model-value="valueOf(level) === ''" @change="set(level, $event ? '' : undefined)">{{
        tr('window.data.missing2')
      }}</el-checkbox>
    </template>
  </div>
  <div class="row">
    <el-input
      v-model="typed"
      class="grow"
      :aria-label="tr('window.data.anotherValue')"
      :placeholder="tr('window.data.valueNotListed')"
    />
    <el-button :disabled="typed.trim() === ''" @click="add">{{ tr('window.data.add') }}</el-button>
  </div>
</template>

<style scoped>
.values {
  display: grid;
  grid-template-columns: minmax(0, 1fr) minmax(0, 1fr) auto;
  align-items: center;
  gap: var(--space-1) var(--space-3);
  max-height: 40vh;
  overflow-y: auto;
  overflow-wrap: anywhere;
}
</style>
