<script setup lang="ts">
import type { TableColumn } from '@shared/document/blocks';
import { searchFor } from '@shared/market/names';
import type { Text } from '@shared/text/message';
import { computed, ref } from 'vue';
import { say, tr } from '../host/words';
import ExportMenu from './ExportMenu.vue';
import { tableActions } from './exports';
import PagedTable from './PagedTable.vue';

const props = defineProps<{ title: string; columns: TableColumn[]; rows: Text[][] }>();
const page = ref(1);
const search = ref('');
/** A table that nearly fits is shown whole. */
const pageSize = computed(() => (props.rows.length > 30 ? 15 : 30));
const matching = computed(() => {
  const matches = searchFor(search.value);
  return props.rows.filter(([name]) => matches(say(name)));
});
const shown = computed(() => {
  const current = Math.min(page.value, Math.ceil(matching.value.length / pageSize.value));
  return matching.value
    .slice((current - 1) * pageSize.value, current * pageSize.value)
    .map((row) => row.map((text) => say(text)));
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
        :label="tr('window.components.copySaveTable')"
        :actions="tableActions(title, () => ({ columns, rows }))" /></template
  ></PagedTable>
</template>
