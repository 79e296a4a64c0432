<script setup lang="ts">
import type { ResultKey } from '@shared/analyses/registry';
import { plainMessage } from '@shared/study/plain-message';
import { OLDER_ENGINE_NOTICE, OUT_OF_DATE_NOTICE } from '@shared/text/notices';
import { computed } from 'vue';
import { useProject } from '../stores/project';
import InlineNotice from './InlineNotice.vue';
import JobProgress from './JobProgress.vue';

/** What stands above any result: its running job, its failure, or that it was stopped or is out of date. */
const props = defineProps<{ of: ResultKey }>();
const project = useProject();
const state = computed(() => project.resultState(props.of));
const job = computed(() => project.job(props.of));
</script>

<template>
  <JobProgress v-if="job" :job="job" />
  <InlineNotice v-if="state?.error" tone="error">{{ plainMessage(state.error) }}</InlineNotice>
  <InlineNotice v-if="state?.stopped" tone="info">
    This run was stopped before it had finished.
    <template v-if="state.resumable">Resume goes on from where it was.</template>
    <template v-else>
      {{ of.kind === 'model' ? 'It had not reached a checkpoint, so it will start from the beginning.' : '' }}
      <el-button link type="primary" @click="project.run(of)">Resume</el-button>
    </template>
  </InlineNotice>
  <InlineNotice v-if="state?.outOfDate || state?.olderEngine" tone="warning">
    {{ state.outOfDate ? OUT_OF_DATE_NOTICE : OLDER_ENGINE_NOTICE }}
    <el-button v-if="!job && !state.stopped" link type="primary" @click="project.run(of)">Run again</el-button>
  </InlineNotice>
</template>
