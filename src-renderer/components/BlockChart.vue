<script setup lang="ts">
import { Grid } from '@element-plus/icons-vue';
import type { Chart } from '@shared/document/blocks';
import { computed, ref } from 'vue';
import { tr } from '../host/words';
import BlockTable from './BlockTable.vue';
import ChartCanvas from './ChartCanvas.vue';
import ExportMenu from './ExportMenu.vue';
import { chartActions } from './exports';

/** A `confidential` picture shows single pupils, and cannot be copied or saved. */
const props = defineProps<{ title: string; chart: Chart; confidential?: boolean }>();
const tabled = ref(false);
const data = computed(() => (tabled.value ? props.chart.data?.() : undefined));
</script>

<template>
  <figure class="stack tight">
    <figcaption class="row">
      <span class="label grow">{{ title }}</span>
      <el-button
        v-if="chart.data"
        link
        :icon="Grid"
        :type="tabled ? 'primary' : undefined"
        :aria-label="tr('window.components.showChartsTable')"
        :title="tr('window.components.showChartsTable')"
        :aria-pressed="tabled"
        @click="tabled = !tabled"
      />
      <ExportMenu
        v-if="!confidential"
        :label="tr('window.components.copySaveChart')"
        :actions="chartActions(title, chart)"
      />
    </figcaption>
    <ChartCanvas role="img" :aria-label="title" :chart="chart" />
    <BlockTable
      v-if="data"
      :title="tr('window.components.numbers', { title })"
      :columns="data.columns"
      :rows="data.rows"
    />
  </figure>
</template>
