<script setup lang="ts">
import type { ResultKey } from '@shared/contract/api';
import { OUT_OF_DATE_NOTICE } from '@shared/presentation/notices';
import { computed } from 'vue';
import { useProject } from '../stores/project';
import InlineNotice from './InlineNotice.vue';
import JobProgress from './JobProgress.vue';

/** What stands above any result: its running job, its failure, or that it is out of date. */
const props = defineProps<{ of: ResultKey }>();
const project = useProject();
const state = computed(() => project.resultState(props.of));
const job = computed(() => project.job(props.of));
</script>

<template>
  <JobProgress v-if="job" :job="job" />
  <InlineNotice v-if="state?.error" tone="error">{{ state.error }}</InlineNotice>
  <InlineNotice v-if="state?.outOfDate" tone="warning">
    {{ OUT_OF_DATE_NOTICE }}
    <el-button v-if="!job" link type="primary" @click="project.run(of)">Run again</el-button>
  </InlineNotice>
</template>
