<script setup lang="ts">
import { REPLAY } from '@shared/analyses/replay';
import { computed } from 'vue';
import EmptyState from '../components/EmptyState.vue';
import NoDataYet from '../components/NoDataYet.vue';
import ResultStatus from '../components/ResultStatus.vue';
import { useProject } from '../stores/project';
import { useResult } from '../stores/results';
import MechanismGuide from './MechanismGuide.vue';
import ReplayTabs from './ReplayTabs.vue';
import RulesForm from './RulesForm.vue';

const project = useProject();
const result = useResult(() => REPLAY);
const state = computed(() => project.resultState(REPLAY));
</script>

<template>
  <NoDataYet v-if="!project.profile" />
  <div v-else class="split">
    <section class="card stack">
      <RulesForm :rules="project.study.rules" @change="project.edit({ rules: $event })" />
    </section>
    <section v-if="!project.study.rules" class="card stack">
      <div>
        <h2>Choose today's mechanism</h2>
        <p class="muted">Seatwise then replays the round, and shows who got which choice. This is how they differ.</p>
      </div>
      <MechanismGuide />
    </section>
    <EmptyState
      v-else-if="!project.profile.has.choices"
      title="There are no lists to replay"
      text="The data has no choices table. Scenarios will still use these rules as today's."
    />
    <section v-else class="card stack">
      <ResultStatus :of="REPLAY" />
      <ReplayTabs v-if="result" :result="result" :version="state?.outOfDate ? undefined : state?.version" />
      <el-button v-else-if="!project.job(REPLAY)" type="primary" @click="project.run(REPLAY)"
        >Replay the round</el-button
      >
    </section>
  </div>
</template>
