<script setup lang="ts">
import { withName } from '@shared/market/names';
import type { ResultOf } from '@shared/study/api';
import { ordinal } from '@shared/text/format';
import { computed, ref, shallowRef } from 'vue';
import PagedTable from '../components/PagedTable.vue';
import { call } from '../host/call';
import { watchLatest } from '../host/watch-latest';
import { tr } from '../host/words';
import ExplanationDialog from './ExplanationDialog.vue';

const props = defineProps<{ title: string; withOfficial: boolean; differing?: boolean }>();
const PAGE_SIZE = 15;

const page = ref(1);
const search = ref('');
const explaining = ref<string>();
const found = shallowRef<ResultOf<'replay.placements'>>({ total: 0, rows: [] });
const query = computed(() => ({
  search: search.value,
  differing: props.differing,
  offset: (page.value - 1) * PAGE_SIZE,
  limit: PAGE_SIZE,
}));
watchLatest(
  () => query.value,
  async (current) => {
    const next = await call('replay.placements', query.value);
    if (current()) found.value = next;
  },
);

const named = computed(() => found.value.rows.some(({ name }) => name !== undefined));
const columns = computed(() => [
  ...[
    tr('window.rules.student'),
    ...(named.value ? [tr('window.rules.name')] : []),
    tr('window.rules.school'),
    ...(props.withOfficial ? [tr('window.rules.officialSchool')] : []),
  ].map((label) => ({ label })),
  { label: tr('window.rules.choice'), numeric: true },
]);
const rows = computed(() =>
  found.value.rows.map(({ student, name, school, schoolName, official, officialName, choice, listed }) => [
    student,
    ...(named.value ? [name ?? ''] : []),
    school ? withName(school, schoolName) : tr('window.rules.noPlace'),
    ...(props.withOfficial ? [official ? withName(official, officialName) : tr('window.rules.noPlace')] : []),
    choice
      ? tr('window.rules.of', { ordinal: ordinal(choice), listed })
      : school
        ? tr('window.rules.unlisted')
        : tr('window.rules.none', { listed }),
  ]),
);
</script>

<template>
  <PagedTable
    v-model:page="page"
    v-model:search="search"
    :title="title"
    :columns="columns"
    :rows="rows"
    :total="found.total"
    :page-size="PAGE_SIZE"
    searchable
  >
    <template #action="{ row: [student] }">
      <el-button
        link
        type="primary"
        :aria-label="tr('window.rules.whyPlacement', { student })"
        @click="explaining = student"
        >{{ tr('window.rules.why') }}</el-button
      >
    </template>
  </PagedTable>
  <ExplanationDialog
    v-if="explaining !== undefined"
    :student="explaining"
    :name="found.rows.find(({ student }) => student === explaining)?.name"
    @close="explaining = undefined"
  />
</template>
