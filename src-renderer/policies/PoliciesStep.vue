<script setup lang="ts">
import { estimatorFor } from '@shared/models/registry';
import type { ScenarioSpec } from '@shared/policy/scenario-spec';
import { firstUserOf } from '@shared/study/editing/names';
import { computed } from 'vue';
import EmptyState from '../components/EmptyState.vue';
import ItemTabs from '../components/ItemTabs.vue';
import NoDataYet from '../components/NoDataYet.vue';
import { useSelection } from '../components/selection';
import { confirmRemoval, showError } from '../host/feedback';
import { tr } from '../host/words';
import { freshName, useProject } from '../stores/project';
import GroupList from './GroupList.vue';
import ScenarioEditor from './ScenarioEditor.vue';

const project = useProject();
const scenarios = computed(() => project.study.scenarios);
const names = computed(() => scenarios.value.map(({ name }) => name));
const rulesImplied = computed(() => project.study.models.some((model) => estimatorFor(model).impliesRules));
const selected = useSelection(() => scenarios.value.length);
const scenario = computed(() => scenarios.value.at(selected.value));

function add(like?: ScenarioSpec): void {
  const model = project.study.models.find(({ student }) => student.length > 0)?.name;
  const name = freshName(like?.name ?? tr('window.policies.scenario'), names.value);
  selected.value = scenarios.value.length;
  void project.edit({ scenarios: [...scenarios.value, { ...(like ?? { model }), name }] });
}

function change(changed: ScenarioSpec): void {
  void project.edit({ scenarios: scenarios.value.with(selected.value, changed) });
}

async function remove({ name }: ScenarioSpec): Promise<void> {
  const user = firstUserOf(project.study, 'scenario', name);
  if (user) return showError(tr('window.policies.compareStepAbout', { name: user.name }));
  if (!(await confirmRemoval(`“${name}”`))) return;
  selected.value = 0;
  const models = project.study.models.map((one) =>
    one.dryRun?.scenario === name ? { ...one, dryRun: { ...one.dryRun, scenario: undefined } } : one,
  );
  await project.edit({ scenarios: scenarios.value.filter((one) => one.name !== name), models });
}
</script>

<template>
  <NoDataYet v-if="!project.profile" />
  <EmptyState
    v-else-if="!project.study.rules && !rulesImplied && !scenario"
    :title="tr('window.policies.todaysRulesCome')"
    :text="tr('window.policies.everyPolicyCompared')"
    go-to="rules"
  />
  <div v-else class="stack">
    <GroupList :profile="project.profile" />
    <template v-if="scenario">
      <ItemTabs v-model="selected" :names="names" :add-label="tr('window.policies.addScenario')" @add="add()" />
      <ScenarioEditor
        :key="selected"
        :scenario="scenario"
        @change="change"
        @copy="add(scenario)"
        @remove="remove(scenario)"
      />
    </template>
    <EmptyState v-else :title="tr('window.policies.tryPolicy')" :text="tr('window.policies.scenarioChangesRules')">
      <el-button type="primary" @click="add()">{{ tr('window.policies.addScenario') }}</el-button>
    </EmptyState>
  </div>
</template>
