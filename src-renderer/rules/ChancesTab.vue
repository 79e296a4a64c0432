<script setup lang="ts">
import type { ReplayResult } from '@shared/analyses/replay/result';
import { admissionChanceBlocks } from '@shared/behaviour/chances/describe';
import { DEFAULT_ROUNDS } from '@shared/behaviour/chances/result';
import { computed } from 'vue';
import BlockList from '../components/BlockList.vue';
import { say, tr } from '../host/words';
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
    {{ say(refusal?.message ?? tr('window.rules.whatChanceDid')) }}
  </p>
  <div class="row">
    <el-button v-if="rules?.resamples" @click="resample(undefined)">{{ tr('window.rules.leaveChancesOut') }}</el-button>
    <el-button v-else type="primary" @click="resample(DEFAULT_ROUNDS)">{{
      tr('window.rules.workOutChances')
    }}</el-button>
  </div>
</template>
