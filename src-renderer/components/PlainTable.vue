<script setup lang="ts">
import type { TableColumn } from '@shared/document/blocks';
import type { Text } from '@shared/text/message';
import { say } from '../host/words';

defineProps<{ title: string; columns: TableColumn[]; rows: Text[][] }>();
</script>

<template>
  <div class="scroll" tabindex="0">
    <table :aria-label="title">
      <thead>
        <tr>
          <th v-for="(column, at) in columns" :key="at" scope="col" :class="{ numeric: column.numeric }">
            {{ say(column.label) }}
          </th>
          <td v-if="$slots.action" />
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, index) in rows" :key="`${index} ${say(row[0])}`">
          <td v-for="(text, at) in row" :key="at" :class="{ numeric: columns[at].numeric }">{{ say(text) }}</td>
          <td v-if="$slots.action" class="numeric"><slot name="action" :row="row.map((text) => say(text))" /></td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.scroll {
  overflow-x: auto;
}
table {
  width: 100%;
  border-collapse: collapse;
}
th,
td {
  padding: var(--space-1) var(--space-2);
  border-bottom: 1px solid var(--line);
  text-align: left;
  vertical-align: top;
}
th {
  color: var(--muted);
  font-size: var(--text-s);
  font-weight: 600;
  vertical-align: bottom;
}
.numeric {
  font-variant-numeric: tabular-nums;
  text-align: right;
}
</style>
