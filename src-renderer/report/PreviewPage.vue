<script setup lang="ts">
import type { getDocumentProxy } from 'unpdf';
import { onMounted, onUnmounted, useTemplateRef } from 'vue';
import { tr } from '../host/words';

export type Pdf = Awaited<ReturnType<typeof getDocumentProxy>>;

const props = defineProps<{ pdf: Pdf; number: number; ratio: number }>();
const canvas = useTemplateRef('canvas');

async function draw(target: HTMLCanvasElement): Promise<void> {
  const page = await props.pdf.getPage(props.number);
  const viewport = page.getViewport({ scale: Math.max(2, 1.3 * devicePixelRatio) });
  [target.width, target.height] = [viewport.width, viewport.height];
  await page.render({ canvas: target, viewport }).promise;
  target.dataset.drawn = 'true';
}

// A long report has too many pages to draw at once.
const watcher = new IntersectionObserver((entries) => {
  if (!entries.some(({ isIntersecting }) => isIntersecting) || !canvas.value) return;
  watcher.disconnect();
  draw(canvas.value).catch((error) => {
    // A newer preview may have taken this one's place meanwhile.
    if (canvas.value) throw error;
  });
});
onMounted(() => canvas.value && watcher.observe(canvas.value));
onUnmounted(() => watcher.disconnect());
</script>

<template>
  <canvas ref="canvas" role="img" :aria-label="tr('window.report.page', { number })" :style="{ aspectRatio: ratio }" />
</template>

<style scoped>
canvas {
  flex: none;
  width: 100%;
  background: white;
  box-shadow: var(--el-box-shadow-lighter);
}
</style>
