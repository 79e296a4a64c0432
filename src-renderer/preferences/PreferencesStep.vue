<script setup lang="ts">
import { resultName } from '@shared/analyses/registry';
import { adviseOnMethods } from '@shared/models/advice';
import type { ModelSpec } from '@shared/models/keys';
import { firstUserOf } from '@shared/study/editing/names';
import { computed } from 'vue';
import EmptyState from '../components/EmptyState.vue';
import ItemTabs from '../components/ItemTabs.vue';
import NoDataYet from '../components/NoDataYet.vue';
import { useSelection } from '../components/selection';
import { confirmRemoval, showError } from '../host/feedback';
import { tr } from '../host/words';
import { freshName, useProject } from '../stores/project';
import DryRunCard from './DryRunCard.vue';
import MethodGuide from './MethodGuide.vue';
import ModelComparison from './ModelComparison.vue';
import ModelEditor from './ModelEditor.vue';

const project = useProject();
const models = computed(() => project.study.models);
const selected = useSelection(() => models.value.length);
const model = computed(() => models.value.at(selected.value));
const advice = computed(() => (project.profile ? adviseOnMethods(project.profile, project.study.rules) : []));
const estimator = computed(() => advice.value.find(({ recommended }) => recommended)?.estimator);

const names = computed(() => models.value.map(({ name }) => name));

function append(added: ModelSpec): void {
  const name = names.value.includes(added.name) ? freshName(added.name, names.value) : added.name;
  selected.value = models.value.length;
  void project.edit({ models: [...models.value, { ...added, name }] });
}

function add(): void {
  if (estimator.value)
    append({ name: freshName(tr('window.preferences.model'), names.value), estimator: estimator.value, student: [] });
}

function change(changed: ModelSpec): void {
  void project.edit({ models: models.value.with(selected.value, changed) });
}

async function remove({ name }: ModelSpec): Promise<void> {
  const user = firstUserOf(project.study, 'model', name);
  if (user) return showError(tr('window.preferences.usesModelGive', { resultName: resultName(user) }));
  if (!(await confirmRemoval(`“${name}”`))) return;
  selected.value = 0;
  await project.edit({ models: models.value.filter((one) => one.name !== name) });
}
</script>

<template>
  <NoDataYet v-if="!project.profile" />
  <div v-else-if="model" class="stack">
    <ItemTabs v-model="selected" :names="names" :add-label="tr('window.preferences.addModel')" @add="add" />
    <ModelEditor
      :key="selected"
      :model="model"
      :profile="project.profile"
      @change="change"
      @add="append"
      @remove="remove(model)"
    />
    <DryRunCard :key="`dry run ${selected}`" :model="model" @change="change" />
    <ModelComparison />
    <details class="card">
      <summary>{{ tr('window.preferences.whichMethodShould') }}</summary>
      <MethodGuide :advice="advice" class="guide" />
    </details>
  </div>
  <EmptyState
    v-else-if="estimator"
    :title="tr('window.preferences.learnWhatFamilies')"
    :text="tr('window.preferences.modelLetsSeatwise')"
  >
    <el-button type="primary" @click="add">{{ tr('window.preferences.addModel') }}</el-button>
    <MethodGuide :advice="advice" class="guide" />
  </EmptyState>
  <EmptyState
    v-else
    :title="tr('window.preferences.dataDoesNot')"
    :text="tr('window.preferences.addListsFamilies')"
    go-to="data"
  />
</template>

<style scoped>
.guide {
  max-width: 90ch;
  margin-top: var(--space-3);
  text-align: left;
}
</style>
