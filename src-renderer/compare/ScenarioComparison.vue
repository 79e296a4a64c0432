<script setup lang="ts">
import { COST_SETTINGS } from '@shared/analyses/closures/cost-fields';
import { comparisonBlocks, headlineBlocks } from '@shared/analyses/scenario/describe/comparison';
import { OUT_OF_DATE_NOTICE } from '@shared/text/notices';
import { computed } from 'vue';
import BlockList from '../components/BlockList.vue';
import InlineNotice from '../components/InlineNotice.vue';
import StudySettings from '../forms/StudySettings.vue';
import { say, tr } from '../host/words';
import ScenarioResultView from '../policies/ScenarioResultView.vue';
import { useProject } from '../stores/project';
import { useResults } from '../stores/results';
import BreakdownSettings from './BreakdownSettings.vue';

const project = useProject();
const keys = computed(() => project.study.scenarios.map(({ name }) => ({ kind: 'scenario' as const, name })));
const results = useResults(() => keys.value);
const finished = computed(() => results.value.filter((result) => result !== undefined));
const comparison = computed(() => [...headlineBlocks(finished.value), ...comparisonBlocks(finished.value)]);
const stale = computed(() => keys.value.filter((key) => project.resultState(key)?.outOfDate));
const waiting = computed(() =>
  keys.value.filter((key) => !project.job(key) && (stale.value.includes(key) || !project.resultState(key)?.version)),
);
</script>

<template>
  <div v-if="waiting.length > 0" class="card row apart">
    <p>{{ tr('window.compare.notUpDate', { waiting: waiting.map(({ name }) => name).join(', ') }) }}</p>
    <el-button type="primary" @click="project.run(...waiting)">{{ tr('window.compare.simulate') }}</el-button>
  </div>
  <section v-if="comparison.length > 0" class="card stack" :aria-label="tr('window.compare.side')">
    <InlineNotice v-if="stale.length > 0" tone="warning">{{ say(OUT_OF_DATE_NOTICE) }}</InlineNotice>
    <BlockList :blocks="comparison" />
  </section>
  <section v-for="({ name }, at) in keys" :key="name" class="card stack" :aria-label="name">
    <h2>{{ name }}</h2>
    <ScenarioResultView :name="name" :result="results[at]" />
  </section>
  <details class="card">
    <summary>{{ say(COST_SETTINGS.title) }}</summary>
    <div class="stack"><StudySettings :settings="COST_SETTINGS" /></div>
  </details>
  <details class="card">
    <summary>{{ tr('window.compare.breakResultsDown') }}</summary>
    <BreakdownSettings />
  </details>
</template>
