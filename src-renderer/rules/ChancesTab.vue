<script setup lang="ts">
import type { ReplayResult } from '@shared/analyses/replay/result';
import { admissionChanceBlocks } from '@shared/behaviour/chances/describe';
import { DEFAULT_ROUNDS } from '@shared/behaviour/chances/result';
import { computed } from 'vue';
import BlockList from '../components/BlockList.vue';
import { useProject } from '../stores/project';

const props = defineProps<{ result: ReplayResult }>();
const project = useProject();
const rules = computed(() => project.study.rules);
const blocks = computed(() => admissionChanceBlocks(props.result.admissionChances));
const refusal = computed(() => props.result.warnings.find(({ code }) => code === 'no-chances'));

function resample(resamples: number | undefined): void {
  if (rules.value) void project.edit({ rules: { ...rules.value, resamples } });
}
</script>

<template>
  <BlockList :blocks="blocks" />
  <p v-if="blocks.length === 0" class="muted">
    {{
      refusal?.message ??
      'What chance did a family have at each school, given its priority and where it listed the school? Seatwise finds out by rerunning the round many times. It needs no model.'
    }}
  </p>
  <div class="row">
    <el-button v-if="rules?.resamples" @click="resample(undefined)">Leave chances out</el-button>
    <el-button v-else type="primary" @click="resample(DEFAULT_ROUNDS)">Work out the chances</el-button>
  </div>
</template>
