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
const LABELS = {
  overview: tr('window.rules.overview'),
  official: tr('window.rules.officialResult'),
  schools: tr('window.rules.schools'),
  chances: tr('window.rules.chances'),
  fairness: tr('window.rules.fairness'),
  students: tr('window.rules.students'),
  offers: tr('window.rules.offers'),
  guide: tr('window.rules.guide'),
};
type Tab = keyof typeof LABELS;
const tab = ref<Tab>('overview');
const tabs = computed(() => {
  const { official, rules } = props.result;
  const absent = [!official && 'official', !hasCutoffs(rules) && !rules.resamples && 'chances'];
  return (Object.keys(LABELS) as Tab[]).filter((name) => !absent.includes(name));
});

const blocks = computed(() => {
  const { result } = props;
  if (tab.value === 'overview') return replayBlocks(result);
  if (tab.value === 'schools') return [...demandBlocks(result), ...schoolTable(result)];
  if (tab.value === 'fairness') return fairnessBlocks(result);
  return tab.value === 'official' && result.official ? officialBlocks(result.official) : [];
});
const exports = computed<Partial<Record<ReplayTable, string>>>(() => {
  if (tab.value === 'schools' || tab.value === 'fairness') return { schools: tr('window.rules.saveTableSchools') };
  if (tab.value === 'official')
    return { differences: tr('window.rules.saveSchoolsDiffer'), placements: tr('window.rules.savePupilLevel') };
  if (tab.value !== 'students') return {};
  return {
    placements: tr('window.rules.savePupilLevel'),
    ...(props.result.chances && { chances: tr('window.rules.savePupilLevelChances') }),
  };
});
</script>

<template>
  <el-tabs v-model="tab" class="tabs">
    <el-tab-pane v-for="name in tabs" :key="`${tabs.length} ${name}`" :label="LABELS[name]" :name="name" />
  </el-tabs>
  <BlockList :key="tab" :blocks="blocks" />
  <ChancesTab v-if="tab === 'chances'" :result="result" />
  <OffersTab v-if="tab === 'offers'" />
  <MechanismGuide v-if="tab === 'guide'" />
  <template v-if="version">
    <PlacementTable
      v-if="tab === 'students'"
      :key="version"
      :title="tr('window.rules.placements')"
      :with-official="!!result.official"
    />
    <PlacementTable
      v-if="tab === 'official' && result.official?.differing"
      :key="version"
      :title="tr('window.rules.studentsWhoDiffer')"
      with-official
      differing
    />
    <div class="row">
      <el-button v-for="(label, table) in exports" :key="table" @click="call('replay.export', { table }).then(save)">{{
        label
      }}</el-button>
      <template v-if="tab === 'students'">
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
