<script setup lang="ts">
import type { TemplateName } from '@shared/contract/report-spec';
import { plural } from '@shared/presentation/format';
import { markRaw, onUnmounted, ref, shallowRef, watch } from 'vue';
import InlineNotice from '../components/InlineNotice.vue';
import { call } from '../host/call';
import { messageOf } from '../host/feedback';
import { useProject } from '../stores/project';
import PreviewPage, { type Pdf } from './PreviewPage.vue';

/** Long enough that a few clicks in a row cost one preview. */
const PAUSE_MS = 300;

const props = defineProps<{ template: TemplateName }>();
const project = useProject();
const shown = shallowRef<{ pdf: Pdf; ratio: number; serial: number; warning?: string }>();
const [busy, error] = [ref(true), ref('')];

async function load(superseded: () => boolean): Promise<void> {
  const [{ bytes, warning }, { getDocumentProxy }] = await Promise.all([
    call('report.preview', { template: props.template }),
    import('unpdf'),
  ]);
  const pdf = markRaw(await getDocumentProxy(bytes, { disableFontFace: true }));
  const { width, height } = (await pdf.getPage(1)).getViewport({ scale: 1 });
  const unwanted = superseded() ? pdf : shown.value?.pdf;
  if (!superseded()) shown.value = { pdf, ratio: width / height, serial: (shown.value?.serial ?? 0) + 1, warning };
  setTimeout(() => void unwanted?.loadingTask.destroy());
}

watch(
  () => {
    const results = project.saved?.results.map(({ provisional, version }) => provisional || version);
    return JSON.stringify([props.template, project.saved?.study, project.saved?.files, results]);
  },
  (_, __, onCleanup) => {
    let superseded = false;
    busy.value = true;
    const timer = setTimeout(async () => {
      const failure = await load(() => superseded).then(() => '', messageOf);
      if (!superseded) [busy.value, error.value] = [false, failure];
    }, PAUSE_MS);
    onCleanup(() => {
      superseded = true;
      clearTimeout(timer);
    });
  },
  { immediate: true },
);
onUnmounted(() => void shown.value?.pdf.loadingTask.destroy());
</script>

<template>
  <section class="stack tight" aria-label="Preview" :aria-busy="busy">
    <p class="hint" aria-live="polite">
      {{ busy ? 'Preparing the preview…' : shown ? `Preview of the PDF: ${plural(shown.pdf.numPages, 'page')}` : '' }}
    </p>
    <InlineNotice v-if="error" tone="error">{{ error }}</InlineNotice>
    <InlineNotice v-else-if="shown?.warning" tone="warning">{{ shown.warning }}</InlineNotice>
    <div class="stack pages" :class="{ stale: busy || error }" tabindex="0">
      <template v-if="shown">
        <PreviewPage
          v-for="number in shown.pdf.numPages"
          :key="`${shown.serial} ${number}`"
          :pdf="shown.pdf"
          :number="number"
          :ratio="shown.ratio"
        />
      </template>
    </div>
  </section>
</template>

<style scoped>
.pages {
  height: calc(100vh - 140px);
  padding: var(--space-4);
  overflow-y: auto;
  border-radius: var(--radius);
  background: var(--line);
}
.stale {
  opacity: 0.5;
}
</style>
