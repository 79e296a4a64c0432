<script setup lang="ts">
import type { TableColumn } from '@shared/document/blocks';
import { searchFor } from '@shared/market/names';
import { computed, ref } from 'vue';
import ExportMenu from './ExportMenu.vue';
import { tableActions } from './exports';
import PagedTable from './PagedTable.vue';

const props = defineProps<{ title: string; columns: TableColumn[]; rows: string[][] }>();
const page = ref(1);
const search = ref('');
/** A table that nearly fits is shown whole. */
const pageSize = computed(() => (props.rows.length > 30 ? 15 : 30));
const matching = computed(() => {
  const matches = searchFor(search.value);
  return props.rows.filter(([name]) => matches(name));
});
const shown = computed(() => {
  const current = Math.min(page.value, Math.ceil(matching.value.length / pageSize.value));
  return matching.value.slice((current - 1) * pageSize.value, current * pageSize.value);
});
</script>

<template>
  <PagedTable
    v-model:page="page"
    v-model:search="search"
    :title="title"
    :columns="columns"
    :rows="shown"
    :total="matching.length"
    :page-size="pageSize"
    :searchable="rows.length > pageSize || search !== ''"
    ><template #tools
      ><ExportMenu
        label="Copy or save this table"
        :actions="tableActions(title, () => ({ columns, rows }))" /></template
  ></PagedTable>
</template>
