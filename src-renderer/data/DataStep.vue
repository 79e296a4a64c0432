<script setup lang="ts">
import { TABLE_NAMES } from '@shared/contract/data-spec';
import { warningBlocks } from '@shared/presentation/blocks';
import { dataBlocks } from '@shared/presentation/data';
import { computed, ref } from 'vue';
import BlockList from '../components/BlockList.vue';
import InlineNotice from '../components/InlineNotice.vue';
import JobProgress from '../components/JobProgress.vue';
import { call } from '../host/call';
import { messageOf, save } from '../host/feedback';
import { useApp } from '../stores/app';
import { useProject } from '../stores/project';
import { dataOf, draftsOf, loadPreview, newDraft, type DraftTable } from './draft';
import DropZone from './DropZone.vue';
import FileCard from './FileCard.vue';
import { TABLE_LABELS } from './labels';

const app = useApp();
const project = useProject();
const drafts = ref<DraftTable[]>([]);
const changing = ref(false);
const error = ref('');
const job = computed(() => project.job({ kind: 'import', name: '' }));
const tables = computed(() =>
  TABLE_NAMES.flatMap((name) => (project.study.data[name] ? [{ name, ...project.study.data[name] }] : [])),
);

async function add(files: File[]): Promise<void> {
  error.value = '';
  for (const file of files) {
    await call('data.stage', { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
    // A file with a name that is already here is a mended copy, and keeps its settings.
    if (!drafts.value.some(({ spec }) => spec.file === file.name)) drafts.value.push(newDraft({ file: file.name }));
    await Promise.all(drafts.value.filter(({ spec }) => spec.file === file.name).map(loadPreview));
  }
}

async function change(): Promise<void> {
  [drafts.value, changing.value] = [draftsOf(project.study.data), true];
  await Promise.all(drafts.value.map(loadPreview));
}

async function leave(): Promise<void> {
  await call('data.discard', {});
  await app.refresh();
  [drafts.value, changing.value, error.value] = [[], false, ''];
  window.scrollTo(0, 0);
}

async function confirm(): Promise<void> {
  error.value = '';
  try {
    await call('data.confirm', { data: dataOf(drafts.value) });
    await leave();
  } catch (failure) {
    error.value = messageOf(failure);
  }
}
</script>

<template>
  <div v-if="project.profile && !changing" class="stack">
    <section class="card stack">
      <BlockList :blocks="[...warningBlocks(project.profile.warnings), ...dataBlocks(project.profile)]" />
    </section>
    <section class="card stack tight">
      <div class="row apart">
        <h2>Files in this project</h2>
        <el-button @click="change">Change files or columns</el-button>
      </div>
      <p v-for="{ name, file } in tables" :key="name" class="row">
        <span class="label">{{ TABLE_LABELS[name].title }}</span>
        <span>{{ file }}</span>
        <el-button
          link
          type="primary"
          :aria-label="`Save a copy of ${file}`"
          @click="call('data.export', { file }).then(save)"
          >Save a copy</el-button
        >
      </p>
    </section>
  </div>
  <div v-else class="stack">
    <DropZone @files="add" />
    <FileCard
      v-for="(draft, at) in drafts"
      :key="draft.id"
      v-model="drafts[at]"
      @remove="drafts.splice(at, 1)"
      @reuse="drafts.splice(at + 1, 0, { ...newDraft({ file: draft.spec.file }), preview: draft.preview })"
    />
    <div v-if="drafts.length > 0 || changing" class="card stack confirm">
      <InlineNotice v-if="error" tone="error">{{ error }}</InlineNotice>
      <JobProgress v-if="job" :job="job" />
      <div v-else class="row">
        <p class="muted grow">
          Check the columns above. Every other column becomes an attribute that you can use later.
        </p>
        <el-button v-if="changing" @click="leave">Keep the data as it was</el-button>
        <el-button type="primary" :disabled="drafts.length === 0" @click="confirm">Confirm and import</el-button>
      </div>
    </div>
  </div>
</template>

<style scoped>
.confirm {
  position: sticky;
  bottom: var(--space-2);
  z-index: 2;
  padding: var(--space-3) var(--space-5);
  box-shadow: var(--el-box-shadow-light);
}
</style>
