<script setup lang="ts">
import { REPLAY } from '@shared/analyses/replay';
import { computed } from 'vue';
import EmptyState from '../components/EmptyState.vue';
import NoDataYet from '../components/NoDataYet.vue';
import ResultStatus from '../components/ResultStatus.vue';
import { tr } from '../host/words';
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
        <h2>{{ tr('window.rules.chooseTodaysMechanism') }}</h2>
        <p class="muted">{{ tr('window.rules.seatwiseThenReplays') }}</p>
      </div>
      <MechanismGuide />
    </section>
    <EmptyState
      v-else-if="!project.profile.has.choices"
      :title="tr('window.rules.thereNoLists')"
      :text="tr('window.rules.dataNoChoices')"
    />
    <section v-else class="card stack">
      <ResultStatus :of="REPLAY" />
      <ReplayTabs v-if="result" :result="result" :version="state?.outOfDate ? undefined : state?.version" />
      <el-button v-else-if="!project.job(REPLAY)" type="primary" @click="project.run(REPLAY)">{{
        tr('window.rules.replayRound')
      }}</el-button>
    </section>
  </div>
</template>
