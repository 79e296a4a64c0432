<script setup lang="ts">
import { computed, ref } from 'vue';
import EmptyState from '../components/EmptyState.vue';
import ExplorationList from '../explore/ExplorationList.vue';
import { useProject } from '../stores/project';
import ScenarioComparison from './ScenarioComparison.vue';

const project = useProject();
const empty = computed(() => project.study.scenarios.length === 0);
const view = ref(empty.value && project.study.explorations?.length ? 'explorations' : 'scenarios');
const NOTHING = {
  title: 'There is nothing to compare yet',
  text: 'Build a scenario, and its winners and losers appear here.',
  goTo: 'policies',
} as const;
</script>

<template>
  <EmptyState
    v-if="empty && !(project.profile && (project.study.rules || project.study.models.length > 0))"
    v-bind="NOTHING"
  />
  <el-tabs v-else v-model="view">
    <el-tab-pane label="Scenarios" name="scenarios">
      <EmptyState v-if="empty" v-bind="NOTHING" />
      <div v-else-if="view === 'scenarios'" class="stack"><ScenarioComparison /></div>
    </el-tab-pane>
    <el-tab-pane label="Trade-offs, targets and robustness" name="explorations">
      <div v-if="view === 'explorations'" class="stack"><ExplorationList /></div>
    </el-tab-pane>
  </el-tabs>
</template>
