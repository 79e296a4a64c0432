<script setup lang="ts">
import type { TemplateName } from '@shared/document/report-spec';
import { decimal } from '@shared/text/format';
import { computed, markRaw, onUnmounted, ref, shallowRef, watch } from 'vue';
import InlineNotice from '../components/InlineNotice.vue';
import { call } from '../host/call';
import { messageOf } from '../host/feedback';
import { watchLatest } from '../host/watch-latest';
import { say, tr } from '../host/words';
import { useProject } from '../stores/project';
import PreviewPage, { type Pdf } from './PreviewPage.vue';

/** Long enough that a few clicks in a row cost one preview. */
const PAUSE_MS = 300;

const props = defineProps<{ template: TemplateName }>();
const project = useProject();
const shown = shallowRef<{ pdf: Pdf; ratio: number; serial: number; warning?: string }>();
const [busy, error] = [ref(true), ref('')];

async function load(current: () => boolean): Promise<void> {
  const [{ bytes, warning }, { getDocumentProxy }] = await Promise.all([
    call('report.preview', { template: props.template }),
    import('unpdf'),
  ]);
  const pdf = markRaw(await getDocumentProxy(bytes, { disableFontFace: true }));
  const { width, height } = (await pdf.getPage(1)).getViewport({ scale: 1 });
  const unwanted = current() ? shown.value?.pdf : pdf;
  if (current())
    shown.value = { pdf, ratio: width / height, serial: (shown.value?.serial ?? 0) + 1, warning: say(warning) };
  setTimeout(() => void unwanted?.loadingTask.destroy());
}

const inputs = computed(() => {
  const results = project.saved?.results.map(({ provisional, version }) => provisional || version);
  return JSON.stringify([props.template, project.saved?.study, project.saved?.files, results]);
});
watch(inputs, () => (busy.value = true));
watchLatest(
  () => inputs.value,
  async (current) => {
    const failure = await load(current).then(() => '', messageOf);
    if (current()) [busy.value, error.value] = [false, failure];
  },
  PAUSE_MS,
);
onUnmounted(() => void shown.value?.pdf.loadingTask.destroy());
</script>

<template>
  <section class="stack tight" :aria-label="tr('window.report.preview')" :aria-busy="busy">
    <p class="hint" aria-live="polite">
      {{
        busy
          ? tr('window.report.preparingPreview')
          : shown
            ? tr('window.report.previewPdfPage', { pages: decimal(shown.pdf.numPages) })
            : ''
      }}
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
