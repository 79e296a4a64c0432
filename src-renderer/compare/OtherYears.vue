<script setup lang="ts">
import { trendBlocks } from '@shared/analyses/years/describe';
import { draftOfRound, isComplete, roundFields, withRound, type RoundDraft } from '@shared/analyses/years/form';
import { computed, shallowRef } from 'vue';
import BlockList from '../components/BlockList.vue';
import FormDialog from '../components/FormDialog.vue';
import ResultStatus from '../components/ResultStatus.vue';
import FieldList from '../forms/FieldList.vue';
import { call } from '../host/call';
import { confirmRemoval } from '../host/feedback';
import { tr } from '../host/words';
import { useProject } from '../stores/project';
import { useResult } from '../stores/results';

const KEY = { kind: 'trends', name: '' } as const;
const project = useProject();
const names = computed(() => Object.keys(project.study.rounds ?? {}));
const result = useResult(() => KEY);
const blocks = computed(() => (result.value && names.value.length > 0 ? trendBlocks(result.value) : []));
const draft = shallowRef<RoundDraft>();
const usersOf = (name: string): string[] =>
  (project.study.backtests ?? []).filter(({ round }) => round === name).map((one) => one.name);

async function save(): Promise<void> {
  const changes = withRound(project.study, draft.value!);
  await call('analysis.check', { kind: KEY.kind, spec: { name: KEY.name }, changes });
  draft.value = undefined;
  await project.edit(changes);
}

async function remove(name: string): Promise<void> {
  const rounds = Object.fromEntries(Object.entries(project.study.rounds ?? {}).filter(([other]) => other !== name));
  if (await confirmRemoval(`“${name}”`)) await project.edit({ rounds });
}
</script>

<template>
  <div class="card stack tight">
    <div class="row">
      <el-button @click="draft = draftOfRound(project.study)">{{ tr('window.compare.addAnotherYear') }}</el-button>
      <p class="hint">{{ tr('window.compare.filesReadYears') }}</p>
    </div>
    <div v-for="name in names" :key="name" class="row" role="group" :aria-label="name">
      <strong class="grow">{{ name }}</strong>
      <span v-if="usersOf(name).length > 0" class="hint">{{ tr('window.compare.backtestUses') }}</span>
      <el-button link type="primary" @click="draft = draftOfRound(project.study, name)">{{
        tr('window.compare.change')
      }}</el-button>
      <el-button link :disabled="usersOf(name).length > 0" @click="remove(name)">{{
        tr('window.compare.remove')
      }}</el-button>
    </div>
  </div>
  <section v-if="names.length > 0" class="card stack" :aria-label="tr('window.compare.yearsSide')">
    <h2>{{ tr('window.compare.yearsSide') }}</h2>
    <ResultStatus :of="KEY" />
    <BlockList :blocks="blocks" />
  </section>
  <FormDialog
    v-if="draft"
    :title="tr('window.compare.anotherYear')"
    :help="tr('window.compare.chooseYearsVersion')"
    :action="tr('window.compare.checkSave')"
    :complete="isComplete(draft, project.study)"
    :submit="save"
    @close="draft = undefined"
  >
    <FieldList
      :fields="roundFields(draft, project.study, result)"
      :of="draft"
      @change="draft = { ...draft!, ...$event }"
    />
  </FormDialog>
</template>
