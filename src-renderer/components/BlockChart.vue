<script setup lang="ts">
import type { Chart } from '@shared/presentation/blocks';
import 'echarts';
import { computed } from 'vue';
import VChart from 'vue-echarts';
import { palette } from '../stores/theme';
import ExportMenu from './ExportMenu.vue';
import { chartActions } from './exports';

const props = defineProps<{ title: string; chart: Chart }>();
const option = computed(() => props.chart.option(palette.value));
</script>

<template>
  <figure class="stack tight">
    <figcaption class="row">
      <span class="label grow">{{ title }}</span><ExportMenu
        label="Copy or save this chart"
        :actions="chartActions(title, chart)"
      />
    </figcaption>
    <div role="img" :aria-label="title" :style="{ height: `${chart.height}px` }">
      <VChart :option="option" :init-options="{ renderer: 'svg' }" :update-options="{ notMerge: true }" autoresize />
    </div>
  </figure>
</template>
