<script setup lang="ts">
import type { DataProblem, Fix } from '@shared/market/input/data-problems';
import { computed, watch } from 'vue';
import JobProgress from '../components/JobProgress.vue';
import { tr } from '../host/words';
import { useProject } from '../stores/project';
import { useProjects } from '../stores/projects';
import ArrivalCard from './ArrivalCard.vue';
import { useAwaited } from './awaited';
import AwaitedFiles from './AwaitedFiles.vue';
import DataSummary from './DataSummary.vue';
import DropZone from './DropZone.vue';
import FileCard from './FileCard.vue';
import ProblemList from './ProblemList.vue';
import ProposalList from './ProposalList.vue';
import { useWizard } from './wizard';

const [project, projects, wizard, awaited] = [useProject(), useProjects(), useWizard(), useAwaited()];
const job = computed(() => project.saved?.jobs.find(({ kind }) => kind === 'import'));
const editing = computed(() => !project.profile || wizard.changing || wizard.drafts.length > 0);
const arrivals = computed(
  () => new Map(wizard.drafts.flatMap(({ spec, resembles }) => (resembles ? [[spec.file, resembles]] : []))),
);

watch(
  () => projects.dropped,
  (files) => {
    if (files.length === 0) return;
    projects.dropped = [];
    if (awaited.names.length > 0) return awaited.offer(files);
    if (!editing.value) wizard.change();
    wizard.add(files);
  },
  { immediate: true },
);

function mend(problem: DataProblem, fix: Fix): Promise<void> {
  wizard.mend(problem, fix);
  return wizard.confirm();
}
</script>

<template>
  <div class="stack" :data-busy="wizard.waiting > 0">
    <DataSummary v-if="project.profile && !editing" :key="wizard.dataKey" :profile="project.profile" />
    <AwaitedFiles v-else-if="awaited.names.length > 0" />
    <template v-else>
      <DropZone />
      <ArrivalCard v-for="[file, resembles] in arrivals" :key="file" :file="file" :resembles="resembles" />
      <ProposalList />
      <FileCard
        v-for="draft in wizard.drafts.filter(({ resembles }) => !resembles)"
        :key="draft.id"
        :model-value="draft"
      />
    </template>
    <div
      v-if="job || wizard.drafts.length > 0 || wizard.changing || wizard.problems.length > 0"
      class="card stack confirm"
    >
      <div
        v-if="wizard.problems.length > 0"
        class="stack tight problems"
        role="region"
        :aria-label="tr('window.data.problems')"
      >
        <div class="row apart">
          <h3>{{ tr('window.data.nothingBeenImported') }}</h3>
          <el-button link @click="wizard.problems = []">{{ tr('window.data.hide') }}</el-button>
        </div>
        <ProblemList :problems="wizard.problems" tone="error" @fix="mend" />
      </div>
      <div class="row bar">
        <JobProgress v-if="job" class="grow" :job="job" />
        <p v-else class="muted grow">{{ tr('window.data.checkColumnsAbove') }}</p>
        <el-button v-if="wizard.changing" @click="wizard.leave">{{ tr('window.data.keepDataWas') }}</el-button>
        <el-button
          v-if="editing"
          type="primary"
          :disabled="wizard.drafts.length === 0 || job?.name === ''"
          @click="wizard.confirm"
          >{{ tr('window.data.confirmImport') }}</el-button
        >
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
.problems {
  max-height: 45vh;
  overflow-y: auto;
}
/* As tall with a progress bar as without, so that the page does not jump. */
.bar {
  min-height: 40px;
}
</style>
