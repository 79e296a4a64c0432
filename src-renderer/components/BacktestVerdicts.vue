<script setup lang="ts">
import { verdictNotice } from '@shared/analyses/backtest/describe';
import { computed } from 'vue';
import { useProject } from '../stores/project';
import { useResults } from '../stores/results';
import BlockList from './BlockList.vue';

/** How a model did when it was tested. A backtest that is out of date may be of another model, and is left out. */
const props = defineProps<{ model?: string }>();
const project = useProject();
const results = useResults(() =>
  (project.study.backtests ?? [])
    .filter(({ model }) => model === props.model)
    .map(({ name }) => ({ kind: 'backtest' as const, name }))
    .filter((key) => !project.resultState(key)?.outOfDate),
);
const blocks = computed(() => results.value.flatMap((result) => (result ? verdictNotice(result) : [])));
</script>

<template>
  <BlockList v-if="blocks.length > 0" :blocks="blocks" />
</template>
