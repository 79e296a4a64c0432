<script setup lang="ts">
import { Lock, RefreshLeft, RefreshRight, Tickets, Unlock } from '@element-plus/icons-vue';
import type { ProjectState } from '@shared/contract/api';
import { ElMessage } from 'element-plus';
import { onMounted, onUnmounted, ref } from 'vue';
import { useProject } from '../stores/project';
import LogDialog from './LogDialog.vue';
import PassphraseDialog from './PassphraseDialog.vue';

const props = defineProps<{ project: ProjectState }>();
const store = useProject();
const dialog = ref<'passphrase' | 'log'>();

/** The change may be in another step, out of sight, so it is named. */
async function step(direction: 'undo' | 'redo'): Promise<void> {
  await store.whenSaved();
  const what = props.project[direction];
  if (what && (await store.step(direction)))
    ElMessage({ message: `${direction === 'undo' ? 'Undid' : 'Redid'} ${what}`, grouping: true });
}

function onKey(event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== 'z' && key !== 'y')) return;
  // A text box undoes its own typing, and a dialog holds a draft of its own.
  const own = 'textarea, input:not([type=checkbox], [type=radio], [readonly]), [role=dialog]';
  if ((event.target as Element).closest(own)) return;
  event.preventDefault();
  void step(key === 'y' || event.shiftKey ? 'redo' : 'undo');
}
onMounted(() => window.addEventListener('keydown', onKey));
onUnmounted(() => window.removeEventListener('keydown', onKey));
</script>

<template>
  <div class="tools">
    <el-button
      link
      :icon="RefreshLeft"
      :disabled="!project.undo"
      :title="project.undo && `Undo ${project.undo}`"
      @click="step('undo')"
      >Undo</el-button
    >
    <el-button
      link
      :icon="RefreshRight"
      :disabled="!project.redo"
      :title="project.redo && `Redo ${project.redo}`"
      @click="step('redo')"
      >Redo</el-button
    >
    <el-button link :icon="project.encrypted ? Lock : Unlock" @click="dialog = 'passphrase'">{{
      project.encrypted ? 'Passphrase' : 'Encrypt'
    }}</el-button>
    <el-button link :icon="Tickets" @click="dialog = 'log'">Log</el-button>
  </div>
  <PassphraseDialog v-if="dialog === 'passphrase'" :encrypted="project.encrypted" @close="dialog = undefined" />
  <LogDialog v-if="dialog === 'log'" @close="dialog = undefined" />
</template>

<style scoped>
.tools {
  display: grid;
  grid-template-columns: 1fr auto;
  justify-items: start;
  gap: var(--space-2);
}
</style>
