<script setup lang="ts">
import type { TableColumn } from '@shared/document/blocks';
import { decimal } from '@shared/text/format';
import { tr } from '../host/words';
import PlainTable from './PlainTable.vue';

/** One page of a table. Its owner supplies the rows for the page and the search. */
defineProps<{
  title: string;
  columns: TableColumn[];
  rows: string[][];
  total: number;
  pageSize: number;
  searchable: boolean;
}>();
const page = defineModel<number>('page', { required: true });
const search = defineModel<string>('search', { required: true });
</script>

<template>
  <div class="stack tight">
    <div class="row">
      <h3 class="grow">{{ title }}</h3>
      <el-input
        v-if="searchable"
        v-model="search"
        class="search"
        :placeholder="tr('window.components.search')"
        :aria-label="tr('window.components.search2', { title })"
        clearable
        @input="page = 1"
      />
      <slot name="tools" />
    </div>
    <PlainTable :title="title" :columns="columns" :rows="rows"
      ><template v-if="$slots.action" #action="{ row }"><slot name="action" :row="row" /></template
    ></PlainTable>
    <p v-if="total === 0 && search" class="hint">{{ tr('window.components.nothingMatches') }}</p>
    <el-pagination
      v-if="total > pageSize"
      v-model:current-page="page"
      size="small"
      layout="slot, prev, pager, next"
      :page-size="pageSize"
      :total="total"
      ><span class="hint">{{ tr('window.components.rowRows', { rows: decimal(total) }) }}</span></el-pagination
    >
  </div>
</template>

<style scoped>
.search {
  width: 180px;
}
</style>
