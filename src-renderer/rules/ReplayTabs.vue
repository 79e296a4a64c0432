<script setup lang="ts">
import { hasCutoffs } from '@shared/admission/mechanisms/registry';
import { officialBlocks } from '@shared/analyses/replay/describe/official';
import { replayBlocks } from '@shared/analyses/replay/describe/replay';
import { demandBlocks, fairnessBlocks, schoolTable } from '@shared/analyses/replay/describe/schools';
import type { ReplayResult } from '@shared/analyses/replay/result';
import type { ReplayTable } from '@shared/study/api/rules-api';
import { computed, ref } from 'vue';
import BlockList from '../components/BlockList.vue';
import { call } from '../host/call';
import { save } from '../host/feedback';
import ChancesTab from './ChancesTab.vue';
import MechanismGuide from './MechanismGuide.vue';
import PlacementTable from './PlacementTable.vue';

/** `version` is absent while the replay is out of date, when its students may no longer be the project's. */
const props = defineProps<{ result: ReplayResult; version?: string }>();
const tab = ref('Overview');
const tabs = computed(() => [
  'Overview',
  ...(props.result.official ? ['Official result'] : []),
  'Schools',
  ...(hasCutoffs(props.result.rules) || props.result.rules.resamples ? ['Chances'] : []),
  'Fairness',
  'Students',
  'Guide',
]);

const blocks = computed(() => {
  const { result } = props;
  if (tab.value === 'Overview') return replayBlocks(result);
  if (tab.value === 'Schools') return [...demandBlocks(result), ...schoolTable(result)];
  if (tab.value === 'Fairness') return fairnessBlocks(result);
  return tab.value === 'Official result' && result.official ? officialBlocks(result.official) : [];
});
const exports = computed<Partial<Record<ReplayTable, string>>>(() => {
  if (tab.value === 'Schools' || tab.value === 'Fairness') return { schools: 'Save the table of schools' };
  if (tab.value === 'Official result')
    return { differences: 'Save the schools that differ', placements: 'Save pupil-level CSV' };
  if (tab.value !== 'Students') return {};
  return { placements: 'Save pupil-level CSV', ...(props.result.chances && { chances: 'Save pupil-level chances' }) };
});
</script>

<template>
  <!-- A tab's name goes into an id, which can have no space. -->
  <el-tabs :model-value="String(tabs.indexOf(tab))" class="tabs" @update:model-value="tab = tabs[Number($event)]"
    ><el-tab-pane v-for="(name, at) in tabs" :key="`${at} ${name}`" :label="name" :name="String(at)"
  /></el-tabs>
  <BlockList :key="tab" :blocks="blocks" />
  <ChancesTab v-if="tab === 'Chances'" :result="result" />
  <MechanismGuide v-if="tab === 'Guide'" />
  <template v-if="version">
    <PlacementTable v-if="tab === 'Students'" :key="version" title="Placements" :with-official="!!result.official" />
    <PlacementTable
      v-if="tab === 'Official result' && result.official?.differing"
      :key="version"
      title="Students who differ"
      with-official
      differing
    />
    <div class="row">
      <el-button v-for="(label, table) in exports" :key="table" @click="call('replay.export', { table }).then(save)">{{
        label
      }}</el-button>
    </div>
  </template>
</template>

<style scoped>
.tabs {
  margin-bottom: calc(-1 * var(--space-4));
}
.tabs :deep(.el-tabs__item) {
  padding-inline: var(--space-3);
}
</style>
