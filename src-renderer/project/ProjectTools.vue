<script setup lang="ts">
import { Calendar, EditPen, Lock, RefreshLeft, RefreshRight, Tickets, Unlock } from '@element-plus/icons-vue';
import type { ProjectState } from '@shared/study/api';
import { ElMessage } from 'element-plus';
import { ref } from 'vue';
import { onCommands } from '../host/commands';
import { tr } from '../host/words';
import { useProject } from '../stores/project';
import { useProjects } from '../stores/projects';
import LogDialog from './LogDialog.vue';
import PassphraseDialog from './PassphraseDialog.vue';

const props = defineProps<{ project: ProjectState }>();
const [store, projects] = [useProject(), useProjects()];
const dialog = ref<'passphrase' | 'log'>();

/** The change may be in another step, out of sight, so it is named. */
async function step(direction: 'undo' | 'redo'): Promise<void> {
  await store.whenSaved();
  const what = props.project[direction];
  if (what && (await store.step(direction)))
    ElMessage({ message: tr('window.project.undidRedid', { ifUndid: direction === 'undo', what }), grouping: true });
}

onCommands({
  undo: () => step('undo'),
  redo: () => step('redo'),
  passphrase: () => (dialog.value = 'passphrase'),
  log: () => (dialog.value = 'log'),
  rename: projects.rename,
  nextYear: projects.startNextYear,
  new: store.close,
  close: store.close,
});
</script>

<template>
  <div class="tools">
    <el-button
      link
      :icon="RefreshLeft"
      :disabled="!project.undo"
      :title="project.undo && tr('window.project.undo', { undo: project.undo })"
      @click="step('undo')"
      >{{ tr('window.project.undo2') }}</el-button
    >
    <el-button
      link
      :icon="RefreshRight"
      :disabled="!project.redo"
      :title="project.redo && tr('window.project.redo', { redo: project.redo })"
      @click="step('redo')"
      >{{ tr('window.project.redo2') }}</el-button
    >
    <el-button link :icon="project.encrypted ? Lock : Unlock" @click="dialog = 'passphrase'">{{
      project.encrypted ? tr('window.project.passphrase') : tr('window.project.encrypt')
    }}</el-button>
    <el-button link :icon="Tickets" @click="dialog = 'log'">{{ tr('window.project.log') }}</el-button>
    <el-button link :icon="Calendar" :disabled="!project.profile" @click="projects.startNextYear">{{
      tr('window.project.nextYear')
    }}</el-button>
    <el-button link :icon="EditPen" @click="projects.rename">{{ tr('window.project.rename') }}</el-button>
  </div>
  <PassphraseDialog v-if="dialog === 'passphrase'" :encrypted="project.encrypted" @close="dialog = undefined" />
  <LogDialog v-if="dialog === 'log'" @close="dialog = undefined" />
</template>

<style scoped>
.tools {
  display: flex;
  flex-wrap: wrap;
  gap: var(--space-2);
}
/* Two to a row, unless their words are too long for that. */
.tools > * {
  min-width: 45%;
  margin-left: 0;
  justify-content: start;
}
@media (max-width: 800px) {
  .tools {
    gap: var(--space-1);
  }
  .tools > * {
    min-width: 0;
  }
}
</style>
