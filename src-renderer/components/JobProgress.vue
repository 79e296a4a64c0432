<script setup lang="ts">
import type { JobState } from '@shared/study/api';
import { duration } from '@shared/text/format';
import { call } from '../host/call';

defineProps<{ job: JobState }>();
</script>

<template>
  <div class="row">
    <div class="stack tight grow">
      <p class="hint" role="status">
        {{ job.message ?? 'Working'
        }}{{ job.secondsLeft === undefined ? '…' : `, about ${duration(job.secondsLeft)} left` }}
      </p>
      <el-progress :percentage="Math.floor(100 * job.fraction)" aria-label="Progress" />
    </div>
    <el-button @click="call('jobs.cancel', { kind: job.kind, name: job.name })">Cancel</el-button>
  </div>
</template>
