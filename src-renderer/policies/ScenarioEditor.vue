<script setup lang="ts">
import { assumptionFields } from '@shared/analyses/scenario/fields';
import type { ScenarioSpec } from '@shared/policy/scenario-spec';
import { computed } from 'vue';
import RedrawField from '../catchments/RedrawField.vue';
import EmptyState from '../components/EmptyState.vue';
import InTurn from '../components/InTurn.vue';
import NameInput from '../components/NameInput.vue';
import FieldList from '../forms/FieldList.vue';
import { tr } from '../host/words';
import RuleChanges from '../rules/RuleChanges.vue';
import { useProject } from '../stores/project';
import { useResult } from '../stores/results';
import DialList from './DialList.vue';
import LeverList from './LeverList.vue';
import ScenarioResultView from './ScenarioResultView.vue';

const props = defineProps<{ scenario: ScenarioSpec }>();
const emit = defineEmits<{ change: [scenario: ScenarioSpec]; copy: []; remove: [] }>();
const project = useProject();
const key = computed(() => ({ kind: 'scenario' as const, name: props.scenario.name }));
const result = useResult(() => key.value);
const started = computed(() => result.value || project.wasStarted(key.value));

function set(changes: Partial<ScenarioSpec>): void {
  emit('change', { ...props.scenario, ...changes });
}
</script>

<template>
  <div class="split">
    <div class="stack">
      <section class="card stack" :aria-label="tr('window.policies.whatChanges')">
        <NameInput :name="scenario.name" :label="tr('window.policies.scenarioName')" @rename="set({ name: $event })" />
        <RuleChanges :scenario="scenario" @change="emit('change', $event)" />
        <RedrawField :scenario="scenario" @change="set" />
        <LeverList :scenario="scenario" @change="emit('change', $event)" />
        <DialList :scenario="scenario" @change="emit('change', $event)" />
        <el-button type="primary" :disabled="!!project.job(key)" @click="project.run(key)">{{
          tr('window.policies.simulate')
        }}</el-button>
      </section>
      <section class="card stack" :aria-label="tr('window.policies.assumptions')">
        <InTurn
          ><FieldList
            :fields="assumptionFields(scenario, project.study, project.profile!)"
            :of="scenario"
            @change="set"
        /></InTurn>
        <div class="row apart">
          <el-button link type="primary" @click="emit('copy')">{{ tr('window.policies.makeCopy') }}</el-button>
          <el-button link @click="emit('remove')">{{ tr('window.policies.removeScenario') }}</el-button>
        </div>
      </section>
    </div>
    <section v-if="started" class="card stack">
      <ScenarioResultView :name="scenario.name" :result="result" charted />
    </section>
    <EmptyState
      v-else
      :title="tr('window.policies.chooseWhatChanges')"
      :text="tr('window.policies.seatwiseRunsRound')"
    />
  </div>
</template>
