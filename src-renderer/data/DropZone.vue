<script setup lang="ts">
import { ref } from 'vue';
import { call } from '../host/call';
import { save } from '../host/feedback';
import { tr } from '../host/words';
import FileButton from './FileButton.vue';
import { useWizard } from './wizard';

const wizard = useWizard();
const hovering = ref(false);
const pasting = ref(false);
const pasted = ref('');

/** A spreadsheet puts its cells on the clipboard as tab-separated text, which then is a file like any other. */
function usePasted(): void {
  let count = 1;
  while (wizard.files.includes(`pasted-${count}.tsv`)) count++;
  wizard.add([new File([pasted.value], `pasted-${count}.tsv`)]);
  [pasting.value, pasted.value] = [false, ''];
}
</script>

<template>
  <div
    class="card stack zone"
    :class="{ hovering }"
    data-testid="drop-zone"
    @dragover.prevent="hovering = true"
    @dragleave="hovering = false"
    @drop="hovering = false"
  >
    <div>
      <h2>{{ tr('window.data.dropWorkbooksCsv') }}</h2>
      <p class="muted">{{ tr('window.data.usuallyFourTables') }}</p>
    </div>
    <div class="row">
      <FileButton multiple @files="wizard.add">{{ tr('window.data.chooseFiles') }}</FileButton>
      <el-button @click="pasting = true">{{ tr('window.data.pasteCells') }}</el-button>
      <el-button link type="primary" @click="call('data.template', {}).then(save)">{{
        tr('window.data.saveBlankTemplate')
      }}</el-button>
    </div>
  </div>
  <el-dialog v-model="pasting" :title="tr('window.data.pasteCells')" width="640" append-to-body>
    <div class="stack tight">
      <p class="muted">{{ tr('window.data.copyCellsYour') }}</p>
      <el-input v-model="pasted" type="textarea" :rows="10" wrap="off" :aria-label="tr('window.data.pastedCells')" />
    </div>
    <template #footer>
      <el-button type="primary" :disabled="pasted.trim() === ''" @click="usePasted">{{
        tr('window.data.useTheseCells')
      }}</el-button>
    </template>
  </el-dialog>
</template>

<style scoped>
.zone {
  align-items: center;
  border: 1.5px dashed var(--muted);
  text-align: center;
}
.hovering {
  border-color: var(--accent);
  background: var(--accent-wash);
}
</style>
