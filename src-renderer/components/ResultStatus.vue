<script setup lang="ts">
import type { ResultKey } from '@shared/analyses/registry';
import { OLDER_ENGINE_NOTICE, OUT_OF_DATE_NOTICE } from '@shared/text/notices';
import { computed } from 'vue';
import { say, tr } from '../host/words';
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
  <InlineNotice v-if="state?.error" tone="error">{{ say(state.error) }}</InlineNotice>
  <InlineNotice v-if="state?.stopped" tone="info">
    {{ tr('window.components.runWasStopped') }}
    <template v-if="state.resumable">{{ tr('window.components.resumeGoesFrom') }}</template>
    <template v-else>
      {{ of.kind === 'model' ? tr('window.components.hadNotReached') : '' }}
      <el-button link type="primary" @click="project.run(of)">{{ tr('window.components.resume') }}</el-button>
    </template>
  </InlineNotice>
  <InlineNotice v-if="state?.outOfDate || state?.olderEngine" tone="warning">
    {{ say(state.outOfDate ? OUT_OF_DATE_NOTICE : OLDER_ENGINE_NOTICE) }}
    <el-button v-if="!job && !state.stopped" link type="primary" @click="project.run(of)">{{
      tr('window.components.runAgain')
    }}</el-button>
  </InlineNotice>
</template>
