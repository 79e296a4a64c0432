<script setup lang="ts">
import { ref } from 'vue';
import EmptyState from '../components/EmptyState.vue';
import ExplorationList from '../explore/ExplorationList.vue';
import { useProject } from '../stores/project';
import ScenarioComparison from './ScenarioComparison.vue';

const project = useProject();
const view = ref('scenarios');
</script>

<template>
  <EmptyState
    v-if="project.study.scenarios.length === 0"
    title="There is nothing to compare yet"
    text="Build a scenario, and its winners and losers appear here."
    go-to="policies"
  />
  <el-tabs v-else v-model="view">
    <el-tab-pane label="Scenarios" name="scenarios">
      <div v-if="view === 'scenarios'" class="stack"><ScenarioComparison /></div>
    </el-tab-pane>
    <el-tab-pane label="Trade-offs, targets and robustness" name="explorations">
      <div v-if="view === 'explorations'" class="stack"><ExplorationList /></div>
    </el-tab-pane>
  </el-tabs>
</template>
