<script setup lang="ts">
import { DEFAULT_DRAWS, type ScenarioSpec } from '@shared/contract/scenario-spec';
import { scenarioBlocks } from '@shared/presentation/scenario';
import { computed } from 'vue';
import BlockList from '../components/BlockList.vue';
import EmptyState from '../components/EmptyState.vue';
import NameInput from '../components/NameInput.vue';
import ResultStatus from '../components/ResultStatus.vue';
import RuleChanges from '../rules/RuleChanges.vue';
import { useProject } from '../stores/project';
import { useResult } from '../stores/results';
import SeatChanges from './SeatChanges.vue';

const props = defineProps<{ scenario: ScenarioSpec }>();
const emit = defineEmits<{ change: [scenario: ScenarioSpec]; remove: [] }>();
const project = useProject();
const key = computed(() => ({ kind: 'scenario' as const, name: props.scenario.name }));
const result = useResult(() => key.value);
const blocks = computed(() => (result.value ? scenarioBlocks(result.value) : []));
const started = computed(() => result.value || project.job(key.value) || project.resultState(key.value)?.error);

function set(changes: Partial<ScenarioSpec>): void {
  emit('change', { ...props.scenario, ...changes });
}
</script>

<template>
  <div class="split">
    <section class="card stack">
      <NameInput :name="scenario.name" label="Scenario name" @rename="set({ name: $event })" />
      <div class="field">
        <span class="label">Give priority to</span>
        <el-select
          :model-value="scenario.prioritise"
          aria-label="Give priority to"
          placeholder="Nobody new"
          no-data-text="Define a group first"
          clearable
          @update:model-value="set({ prioritise: $event })"
        >
          <el-option v-for="(_, name) in project.study.groups" :key="name" :value="name" :label="name" />
        </el-select>
      </div>
      <RuleChanges :changes="scenario.rules" @change="set({ rules: $event })" />
      <SeatChanges :seats="scenario.seats" @change="set({ seats: $event })" />
      <div class="field">
        <span class="label">Measure gains with</span>
        <el-select
          :model-value="scenario.model"
          aria-label="Measure gains with"
          placeholder="The submitted lists alone"
          clearable
          @update:model-value="set({ model: $event })"
        >
          <el-option v-for="{ name } in project.study.models" :key="name" :value="name" :label="name" />
        </el-select>
      </div>
      <div class="field">
        <span class="label">Simulated rounds</span>
        <el-input-number
          :model-value="scenario.draws ?? DEFAULT_DRAWS"
          aria-label="Simulated rounds"
          :min="1"
          :max="100000"
          :step="100"
          :precision="0"
          @change="set({ draws: $event ?? undefined })"
        />
      </div>
      <el-button type="primary" :disabled="!!project.job(key)" @click="project.run(key)">Simulate</el-button>
      <el-button link @click="emit('remove')">Remove this scenario</el-button>
    </section>
    <section v-if="started" class="card stack">
      <ResultStatus :of="key" />
      <BlockList :blocks="blocks" />
    </section>
    <EmptyState
      v-else
      title="Choose what changes, then press Simulate"
      text="Seatwise runs the round many times, under today's rules and under yours, and compares each student's school."
    />
  </div>
</template>
