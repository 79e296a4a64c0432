<script setup lang="ts">
import { TABLE_TITLES } from '@shared/market/describe/data';
import { TABLE_NAMES, type DataSpec, type TableName } from '@shared/market/input/data-spec';
import type { FilePreview, TableDraft } from '@shared/study/api/data-api';
import { shallowRef } from 'vue';
import { say, tr } from '../host/words';
import RowGrid from './RowGrid.vue';
import { useWizard } from './wizard';

const props = defineProps<{ data: DataSpec }>();
const wizard = useWizard();
const shown = shallowRef<{ request: TableDraft; preview: FilePreview }>();

async function show(table: TableName): Promise<void> {
  const spec = props.data[table];
  const request = spec && { table, spec, others: props.data };
  if (request) shown.value = { request, preview: await wizard.peek(request) };
}
</script>

<template>
  <div class="row">
    <span class="muted">{{ tr('window.data.seeRows') }}</span>
    <el-button
      v-for="name in TABLE_NAMES.filter((one) => data[one])"
      :key="name"
      :type="name === shown?.request.table ? 'primary' : undefined"
      :aria-pressed="name === shown?.request.table"
      plain
      round
      @click="show(name)"
      >{{ say(TABLE_TITLES[name]) }}</el-button
    >
  </div>
  <RowGrid
    v-if="shown"
    :key="shown.request.table"
    :title="tr('window.data.preparedRows')"
    :request="shown.request"
    :columns="shown.preview.columns"
    :row-count="shown.preview.rowCount"
    :lines="14"
  />
</template>
