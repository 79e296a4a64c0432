<script setup lang="ts">
import { scenarioBlocks } from '@shared/analyses/scenario/describe';
import type { ScenarioResult } from '@shared/policy/scenario-result';
import { computed } from 'vue';
import BacktestVerdicts from '../components/BacktestVerdicts.vue';
import BlockList from '../components/BlockList.vue';
import InlineNotice from '../components/InlineNotice.vue';
import ResultStatus from '../components/ResultStatus.vue';
import { call } from '../host/call';
import { save } from '../host/feedback';
import { tr } from '../host/words';
import { useProject } from '../stores/project';

const props = defineProps<{ name: string; result?: ScenarioResult; charted?: boolean }>();
const project = useProject();
const key = computed(() => ({ kind: 'scenario' as const, name: props.name }));
// The study is a new object at every report of progress, and the charts should not be redrawn for that.
const outlines = computed(() => JSON.stringify(project.study.outcomes?.boundaries ?? []));
const blocks = computed(() =>
  props.result ? scenarioBlocks(props.result, { boundaries: JSON.parse(outlines.value), charted: props.charted }) : [],
);
</script>

<template>
  <ResultStatus :of="key" />
  <InlineNotice v-if="project.resultState(key)?.provisional" tone="info">{{
    tr('window.policies.firstLookFrom')
  }}</InlineNotice>
  <BacktestVerdicts v-if="result" :model="result.spec.model" />
  <BlockList :blocks="blocks" />
  <div v-if="result && !result.spec.model && !project.resultState(key)?.outOfDate" class="row">
    <el-button @click="call('scenario.moves', { name }).then(save)">{{ tr('window.policies.saveWhoMoves') }}</el-button>
  </div>
</template>
