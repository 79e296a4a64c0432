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
import { tr } from '../host/words';
import ChancesTab from './ChancesTab.vue';
import MechanismGuide from './MechanismGuide.vue';
import OffersTab from './OffersTab.vue';
import PlacementTable from './PlacementTable.vue';

/** `version` is absent while the replay is out of date, when its students may no longer be the project's. */
const props = defineProps<{ result: ReplayResult; version?: string }>();
const OFFERS = tr('window.rules.offers');
const tab = ref(tr('window.rules.overview'));
const tabs = computed(() => [
  tr('window.rules.overview'),
  ...(props.result.official ? [tr('window.rules.officialResult')] : []),
  tr('window.rules.schools'),
  ...(hasCutoffs(props.result.rules) || props.result.rules.resamples ? [tr('window.rules.chances')] : []),
  tr('window.rules.fairness'),
  tr('window.rules.students'),
  OFFERS,
  tr('window.rules.guide'),
]);

const blocks = computed(() => {
  const { result } = props;
  if (tab.value === 'Overview') return replayBlocks(result);
  if (tab.value === 'Schools') return [...demandBlocks(result), ...schoolTable(result)];
  if (tab.value === 'Fairness') return fairnessBlocks(result);
  return tab.value === 'Official result' && result.official ? officialBlocks(result.official) : [];
});
const exports = computed<Partial<Record<ReplayTable, string>>>(() => {
  if (tab.value === 'Schools' || tab.value === 'Fairness') return { schools: tr('window.rules.saveTableSchools') };
  if (tab.value === 'Official result')
    return { differences: tr('window.rules.saveSchoolsDiffer'), placements: tr('window.rules.savePupilLevel') };
  if (tab.value !== 'Students') return {};
  return {
    placements: tr('window.rules.savePupilLevel'),
    ...(props.result.chances && { chances: tr('window.rules.savePupilLevelChances') }),
  };
});
</script>

<template>
  <!-- A tab's name goes into an id, which can have no space. -->
  <el-tabs :model-value="String(tabs.indexOf(tab))" class="tabs" @update:model-value="tab = tabs[Number($event)]"
    ><el-tab-pane v-for="(name, at) in tabs" :key="`${at} ${name}`" :label="name" :name="String(at)"
  /></el-tabs>
  <BlockList :key="tab" :blocks="blocks" />
  <ChancesTab v-if="tab === 'Chances'" :result="result" />
  <OffersTab v-if="tab === OFFERS" />
  <MechanismGuide v-if="tab === 'Guide'" />
  <template v-if="version">
    <PlacementTable
      v-if="tab === 'Students'"
      :key="version"
      :title="tr('window.rules.placements')"
      :with-official="!!result.official"
    />
    <PlacementTable
      v-if="tab === 'Official result' && result.official?.differing"
      :key="version"
      :title="tr('window.rules.studentsWhoDiffer')"
      with-official
      differing
    />
    <div class="row">
      <el-button v-for="(label, table) in exports" :key="table" @click="call('replay.export', { table }).then(save)">{{
        label
      }}</el-button>
      <template v-if="tab === 'Students'">
        <el-button
          v-if="result.rules.lotteryNumbers === 'by-id'"
          @click="call('rules.file', { file: 'lottery.csv' }).then(save)"
          >{{ tr('window.rules.saveLotteryNumbers') }}</el-button
        >
        <el-button v-if="result.rules.catchments" @click="call('rules.file', { file: 'catchments.csv' }).then(save)">{{
          tr('window.rules.saveEachPupils')
        }}</el-button>
      </template>
    </div>
  </template>
</template>

<style scoped>
.tabs {
  margin-bottom: calc(-1 * var(--space-4));
}
.tabs :deep(.el-tabs__item) {
  padding-inline: var(--space-2);
}
</style>
