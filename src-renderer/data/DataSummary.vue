<script setup lang="ts">
import { tableData, warningBlocks, type TableData } from '@shared/document/blocks';
import type { DataChange } from '@shared/market/changes';
import type { DataProfile } from '@shared/market/data-profile';
import { dataSections } from '@shared/market/describe/data';
import type { DataProblem, Fix } from '@shared/market/input/data-problems';
import { filesOf } from '@shared/market/input/data-spec';
import { decimal } from '@shared/text/format';
import { joined } from '@shared/text/message';
import { computed, onMounted, shallowRef } from 'vue';
import BlockList from '../components/BlockList.vue';
import PlainTable from '../components/PlainTable.vue';
import { call } from '../host/call';
import { save } from '../host/feedback';
import { say, tr } from '../host/words';
import { useProject } from '../stores/project';
import { usesOf } from './draft';
import FileButton from './FileButton.vue';
import PlacesMap from './PlacesMap.vue';
import ProblemList from './ProblemList.vue';
import TableBrowser from './TableBrowser.vue';
import { useWizard } from './wizard';

const props = defineProps<{ profile: DataProfile }>();
const [project, wizard] = [useProject(), useWizard()];
const data = computed(() => project.study.data);
// Every poll brings a new copy of the profile, which need not redraw the charts.
const sections = dataSections(props.profile);
const warnings = props.profile.warnings.map(({ message }) => ({ message: say(message) }));
const remarks = shallowRef<DataProblem[]>([]);

onMounted(async () => (remarks.value = (await call('data.problems', {})).remarks));

const changes = computed(() => (wizard.changes?.of === wizard.dataKey ? wizard.changes.found : undefined));

function tableOfChanges(found: DataChange[]): TableData {
  const rows = found.map(({ what, count, examples }) => [
    what,
    joined([...examples, count > examples.length && '…'], ', '),
    decimal(count),
  ]);
  return tableData([tr('window.data.change'), tr('window.data.which'), tr('window.data.howMany')], rows, 2);
}

function replace(old: string, file: File): Promise<void> {
  wizard.change();
  return wizard.replace(old, file);
}

function mend(problem: DataProblem, fix: Fix): Promise<void> {
  wizard.change();
  wizard.mend(problem, fix);
  return wizard.confirm();
}
</script>

<template>
  <section v-if="changes" class="card stack" :aria-label="tr('window.data.whatChanged')">
    <div class="row apart">
      <h2>{{ tr('window.data.whatChanged') }}</h2>
      <el-button link @click="wizard.changes = undefined">{{ tr('window.data.hide') }}</el-button>
    </div>
    <PlainTable v-if="changes.length > 0" :title="tr('window.data.changes')" v-bind="tableOfChanges(changes)" />
    <p v-else>{{ tr('window.data.studentsSchoolsChoices') }}</p>
    <p class="hint">{{ tr('window.data.yourRulesModels') }}</p>
  </section>
  <section class="card stack">
    <BlockList :blocks="[...warningBlocks(warnings), ...sections.overview]" />
    <details v-if="remarks.length > 0" :open="remarks.some(({ fixes }) => fixes?.length)">
      <summary>{{ tr('window.data.rowsBehindThese') }}</summary>
      <div class="stack remarks"><ProblemList :problems="remarks" tone="warning" @fix="mend" /></div>
    </details>
    <PlacesMap />
  </section>
  <section class="card stack">
    <div class="row apart">
      <h2>{{ tr('window.data.filesProject') }}</h2>
      <el-button @click="wizard.change">{{ tr('window.data.changeFilesColumns') }}</el-button>
    </div>
    <div class="stack tight">
      <p v-for="file in filesOf(data)" :key="file" class="row">
        <span class="label">{{ usesOf(data, file) }}</span>
        <span>{{ file }}</span>
        <el-button
          link
          type="primary"
          :aria-label="tr('window.data.saveCopy', { file })"
          @click="call('data.export', { file }).then(save)"
          >{{ tr('window.data.saveCopy2') }}</el-button
        >
        <span class="hint">{{ tr('window.data.anyPupilRecords') }}</span>
        <FileButton link @files="replace(file, $event[0])">{{ tr('window.data.replaceFile') }}</FileButton>
      </p>
    </div>
    <TableBrowser :data="data" />
  </section>
  <section class="card stack">
    <h2>{{ tr('window.data.marketProfile') }}</h2>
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
