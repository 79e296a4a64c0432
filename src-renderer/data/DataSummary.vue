<script setup lang="ts">
import type { DataProblem, Fix } from '@shared/contract/data-problems';
import { filesOf } from '@shared/contract/data-spec';
import type { DataProfile } from '@shared/contract/profile';
import { warningBlocks } from '@shared/presentation/blocks';
import { dataSections } from '@shared/presentation/data';
import { computed, onMounted, shallowRef } from 'vue';
import BlockList from '../components/BlockList.vue';
import { call } from '../host/call';
import { save } from '../host/feedback';
import { useProject } from '../stores/project';
import { usesOf } from './draft';
import ProblemList from './ProblemList.vue';
import TableBrowser from './TableBrowser.vue';
import { useWizard } from './wizard';

const props = defineProps<{ profile: DataProfile }>();
const [project, wizard] = [useProject(), useWizard()];
const data = computed(() => project.study.data);
// Every poll brings a new copy of the profile, which need not redraw the charts.
const sections = dataSections(props.profile);
const remarks = shallowRef<DataProblem[]>([]);

onMounted(async () => (remarks.value = (await call('data.problems', {})).remarks));

function mend(problem: DataProblem, fix: Fix): Promise<void> {
  wizard.change();
  wizard.mend(problem, fix);
  return wizard.confirm();
}
</script>

<template>
  <section class="card stack">
    <BlockList :blocks="[...warningBlocks(profile.warnings), ...sections.overview]" />
    <details v-if="remarks.length > 0" :open="remarks.some(({ fixes }) => fixes?.length)">
      <summary>The rows behind these warnings</summary>
      <div class="stack remarks"><ProblemList :problems="remarks" tone="warning" @fix="mend" /></div>
    </details>
  </section>
  <section class="card stack">
    <div class="row apart">
      <h2>Files in this project</h2>
      <el-button @click="wizard.change">Change files or columns</el-button>
    </div>
    <div class="stack tight">
      <p v-for="file in filesOf(data)" :key="file" class="row">
        <span class="label">{{ usesOf(data, file) }}</span>
        <span>{{ file }}</span>
        <el-button
          link
          type="primary"
          :aria-label="`Save a copy of ${file}`"
          @click="call('data.export', { file }).then(save)"
          >Save a copy</el-button
        >
        <span class="hint">with any pupil records</span>
      </p>
    </div>
    <TableBrowser :data="data" />
  </section>
  <section class="card stack">
    <h2>Market profile</h2>
    <BlockList :blocks="sections.map" />
    <div v-if="sections.histograms.length > 0" class="charts"><BlockList :blocks="sections.histograms" /></div>
    <BlockList :blocks="[...sections.groups, ...sections.attributes]" />
  </section>
</template>

<style scoped>
.remarks {
  margin-top: var(--space-3);
}
.charts {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(280px, 1fr));
  gap: var(--space-4);
}
</style>
