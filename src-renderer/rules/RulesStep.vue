<script setup lang="ts">
import { REPLAY } from '@shared/contract/api';
import { replayBlocks, schoolBlocks } from '@shared/presentation/replay';
import { computed, ref } from 'vue';
import BlockList from '../components/BlockList.vue';
import EmptyState from '../components/EmptyState.vue';
import ResultStatus from '../components/ResultStatus.vue';
import { useProject } from '../stores/project';
import { useResult } from '../stores/results';
import PlacementTable from './PlacementTable.vue';
import RulesForm from './RulesForm.vue';

const project = useProject();
const result = useResult(() => REPLAY);
const state = computed(() => project.resultState(REPLAY));
const overview = computed(() => (result.value ? replayBlocks(result.value) : []));
const schools = computed(() => (result.value ? schoolBlocks(result.value) : []));
const tab = ref('overview');
</script>

<template>
  <EmptyState
    v-if="!project.profile"
    title="There is no data yet"
    text="Add your admissions files first."
    go-to="data"
  />
  <div v-else class="split">
    <section class="card stack">
      <RulesForm :rules="project.study.rules" @change="project.edit({ rules: $event })" />
    </section>
    <EmptyState
      v-if="!project.study.rules"
      title="Choose today's mechanism"
      text="Seatwise then replays the round, and shows who got which choice."
    />
    <EmptyState
      v-else-if="!project.profile.has.choices"
      title="There are no lists to replay"
      text="The data has no choices table. Scenarios will still use these rules as today's."
    />
    <section v-else class="card stack">
      <ResultStatus :of="REPLAY" />
      <template v-if="result">
        <el-tabs v-model="tab">
          <el-tab-pane label="Overview" name="overview"
            ><div class="stack"><BlockList :blocks="overview" /></div
          ></el-tab-pane>
          <el-tab-pane label="Schools" name="schools" lazy
            ><div class="stack"><BlockList :blocks="schools" /></div
          ></el-tab-pane>
          <el-tab-pane label="Students" name="students" lazy
            ><PlacementTable v-if="!state?.outOfDate" :key="state?.version"
          /></el-tab-pane>
        </el-tabs>
      </template>
      <el-button v-else-if="!project.job(REPLAY)" type="primary" @click="project.run(REPLAY)"
        >Replay the round</el-button
      >
    </section>
  </div>
</template>
