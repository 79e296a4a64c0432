<script setup lang="ts">
import { ref } from 'vue';
import { call } from '../host/call';
import { save } from '../host/feedback';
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
      <h2>Drop workbooks or CSV files here</h2>
      <p class="muted">
        Usually four tables: students, schools with their seats, the choices that families listed, and priorities.
      </p>
    </div>
    <div class="row">
      <FileButton multiple @files="wizard.add">Choose files</FileButton>
      <el-button @click="pasting = true">Paste cells</el-button>
      <el-button link type="primary" @click="call('data.template', {}).then(save)">Save a blank template</el-button>
    </div>
  </div>
  <el-dialog v-model="pasting" title="Paste cells" width="640" append-to-body>
    <div class="stack tight">
      <p class="muted">Copy the cells in your spreadsheet, with their header row, and paste them here.</p>
      <el-input v-model="pasted" type="textarea" :rows="10" wrap="off" aria-label="Pasted cells" />
    </div>
    <template #footer>
      <el-button type="primary" :disabled="pasted.trim() === ''" @click="usePasted">Use these cells</el-button>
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
