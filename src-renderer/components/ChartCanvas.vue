<script setup lang="ts">
import type { Chart } from '@shared/document/blocks';
import { withSafeText } from '@shared/document/chart-text';
import { init, type ECharts } from 'echarts';
import { onBeforeUnmount, onMounted, useTemplateRef, watch } from 'vue';
import { printer } from '../host/words';
import { palette } from '../stores/theme';
import { inTurn } from './turns';

const props = defineProps<{ chart: Chart }>();
const box = useTemplateRef('box');
let drawn: ECharts | undefined;
let queued = false;

function draw(): void {
  queued = false;
  // A chart in a hidden tab or step has no width to be drawn at. It is drawn when it gets one.
  if (!box.value?.clientWidth) return;
  const size = { width: box.value.clientWidth, height: props.chart.height };
  drawn ??= init(box.value, undefined, { renderer: 'svg', ...size });
  if (drawn.getWidth() !== size.width || drawn.getHeight() !== size.height) drawn.resize(size);
  drawn.setOption(withSafeText(props.chart.option(palette.value, printer)), { notMerge: true });
}

function redraw(): void {
  if (!queued) inTurn(draw);
  queued = true;
}

const observer = new ResizeObserver(redraw);
onMounted(() => box.value && observer.observe(box.value));
watch([() => props.chart, palette], redraw);
onBeforeUnmount(() => {
  observer.disconnect();
  drawn?.dispose();
});
</script>

<template>
  <div ref="box" class="box" :style="{ height: `${chart.height}px` }" />
</template>

<style scoped>
/* The drawing must not hold its card open when the window narrows. */
.box {
  contain: inline-size;
  overflow: hidden;
}
</style>
