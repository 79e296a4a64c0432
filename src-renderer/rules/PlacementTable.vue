<script setup lang="ts">
import type { ResultOf } from '@shared/contract/api';
import { ordinal } from '@shared/presentation/format';
import { computed, ref, shallowRef, watchEffect } from 'vue';
import PagedTable from '../components/PagedTable.vue';
import { call } from '../host/call';
import { save } from '../host/feedback';

const PAGE_SIZE = 15;
const COLUMNS = [
  { label: 'Student' },
  { label: 'School' },
  { label: 'Choice', numeric: true },
  { label: 'Schools listed', numeric: true },
];

const page = ref(1);
const search = ref('');
const found = shallowRef<ResultOf<'replay.placements'>>({ total: 0, rows: [] });
watchEffect(async (onCleanup) => {
  let superseded = false;
  onCleanup(() => (superseded = true));
  const next = await call('replay.placements', {
    search: search.value,
    offset: (page.value - 1) * PAGE_SIZE,
    limit: PAGE_SIZE,
  });
  if (!superseded) found.value = next;
});
const rows = computed(() =>
  found.value.rows.map(({ student, school, choice, listed }) => [
    student,
    school ?? 'No place',
    choice ? ordinal(choice) : '',
    String(listed),
  ]),
);
</script>

<template>
  <PagedTable
    v-model:page="page"
    v-model:search="search"
    title="Placements"
    :columns="COLUMNS"
    :rows="rows"
    :total="found.total"
    :page-size="PAGE_SIZE"
    searchable
  >
    <el-button @click="call('replay.export', {}).then(save)">Save pupil-level CSV</el-button>
  </PagedTable>
</template>
