<script setup lang="ts">
import type { JobState } from '@shared/study/api';
import { duration } from '@shared/text/format';
import { call } from '../host/call';
import { say, tr } from '../host/words';

defineProps<{ job: JobState }>();
</script>

<template>
  <div class="row">
    <div class="stack tight grow">
      <p class="hint" role="status">
        {{ say(job.message ?? tr('window.components.working'))
        }}{{
          job.secondsLeft === undefined
            ? '…'
            : tr('window.components.aboutLeft', { secondsLeft: duration(job.secondsLeft) })
        }}
      </p>
      <el-progress :percentage="Math.floor(100 * job.fraction)" :aria-label="tr('window.components.progress')" />
    </div>
    <el-button @click="call('jobs.cancel', { kind: job.kind, name: job.name })">{{
      tr('window.components.cancel')
    }}</el-button>
  </div>
</template>
