<script setup lang="ts">
import { ANALYSES } from '@shared/analyses/registry';
import { computed, ref } from 'vue';
import EmptyState from '../components/EmptyState.vue';
import { say, tr } from '../host/words';
import { useProject } from '../stores/project';
import AnalysisTab from './AnalysisTab.vue';
import OtherYears from './OtherYears.vue';
import ScenarioComparison from './ScenarioComparison.vue';

const project = useProject();
const empty = computed(() => project.study.scenarios.length === 0);
const TABS = ANALYSES.all.filter(({ tab }) => tab);
const view = ref((empty.value && TABS.find((one) => one.specsIn(project.study).length > 0)?.name) || 'scenarios');
const NOTHING = {
  title: tr('window.compare.thereNothingCompare'),
  text: tr('window.compare.buildScenarioWinners'),
  goTo: 'policies',
} as const;
</script>

<template>
  <EmptyState
    v-if="empty && !(project.profile && (project.study.rules || project.study.models.length > 0))"
    v-bind="NOTHING"
  />
  <el-tabs v-else v-model="view">
    <el-tab-pane :label="tr('window.compare.scenarios')" name="scenarios">
      <EmptyState v-if="empty" v-bind="NOTHING" />
      <div v-else-if="view === 'scenarios'" class="stack"><ScenarioComparison /></div>
    </el-tab-pane>
    <el-tab-pane v-for="{ name, tab } in TABS" :key="name" :label="say(tab?.label)" :name="name">
      <div v-if="view === name" class="stack"><AnalysisTab :kind="name" /></div>
    </el-tab-pane>
    <el-tab-pane :label="tr('window.compare.otherYears')" name="years">
      <div v-if="view === 'years'" class="stack"><OtherYears /></div>
    </el-tab-pane>
  </el-tabs>
</template>
