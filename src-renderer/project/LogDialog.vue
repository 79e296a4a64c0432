<script setup lang="ts">
import type { LogEntry } from '@shared/study/api/project-api';
import { localDate } from '@shared/text/locale';
import { onMounted, shallowRef } from 'vue';
import BlockTable from '../components/BlockTable.vue';
import { call } from '../host/call';
import { tr } from '../host/words';

const ACTIONS: Record<LogEntry['action'], string> = {
  import: tr('window.project.import'),
  run: tr('window.project.run'),
  export: tr('window.project.export'),
  'pupil-export': tr('window.project.pupilLevelExport'),
  passphrase: tr('window.project.passphrase'),
};
const COLUMNS = [tr('window.project.action'), tr('window.project.when'), tr('window.project.what')].map((label) => ({
  label,
}));

const emit = defineEmits<{ close: [] }>();
const rows = shallowRef<string[][]>([]);
onMounted(async () => {
  const entries = await call('project.log', {});
  rows.value = entries.map(({ action, time, detail }) => [
    ACTIONS[action],
    localDate(time, { dateStyle: 'medium', timeStyle: 'long' }),
    detail,
  ]);
});
</script>

<template>
  <el-dialog
    model-value
    :title="tr('window.project.projectLog')"
    width="min(900px, 90vw)"
    append-to-body
    @close="emit('close')"
  >
    <div class="log">
      <BlockTable :title="tr('window.project.importsRunsExports')" :columns="COLUMNS" :rows="rows" />
    </div>
  </el-dialog>
</template>

<style scoped>
.log :deep(td) {
  white-space: nowrap;
}
.log :deep(td:last-child) {
  white-space: normal;
  overflow-wrap: anywhere;
}
</style>
