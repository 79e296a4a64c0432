<script setup lang="ts">
import type { Analysis, AnyResult, SpecForm } from '@shared/analyses/analysis';
import { ANALYSES, type ResultKey, type ResultKind } from '@shared/analyses/registry';
import type { ScenarioSpec } from '@shared/policy/scenario-spec';
import type { Field } from '@shared/settings/fields';
import { beyondLimit } from '@shared/settings/number-limits';
import { parseStudy } from '@shared/study/study';
import { computed, shallowRef } from 'vue';
import { z } from 'zod';
import BlockList from '../components/BlockList.vue';
import FormDialog from '../components/FormDialog.vue';
import ResultStatus from '../components/ResultStatus.vue';
import FieldList from '../forms/FieldList.vue';
import StudySettings from '../forms/StudySettings.vue';
import { call } from '../host/call';
import { confirmRemoval } from '../host/feedback';
import { say, tr } from '../host/words';
import { freshName, useProject } from '../stores/project';
import { useResults } from '../stores/results';

/** An analysis's specs, each with its result, and the forms that add and change them. */
const props = defineProps<{ kind: string }>();
const project = useProject();
const { list, keys, tab, specsIn } = ANALYSES.named(props.kind) as Required<Analysis>;
const all = computed(() => specsIn(project.study));
const keyOf = (name: string): ResultKey => ({ kind: props.kind as ResultKind, name });
const results = useResults(() => all.value.map(({ name }) => keyOf(name)));
const blocks = computed(() => results.value.map((result) => (result ? tab.blocks(result) : [])));

const NAME: Field = { type: 'text', key: 'name', label: tr('window.compare.name') };
const editing = shallowRef<{ index: number; form: SpecForm }>();
const draft = shallowRef({ name: '' });
const checked = computed(() => (Reflect.get(keys, list) as z.ZodType).safeParse([draft.value]));

function add(form: SpecForm): void {
  const name = freshName(
    say(form.title),
    all.value.map((one) => one.name),
  );
  [editing.value, draft.value] = [
    { index: all.value.length, form },
    { name, ...form.start(project.study, project.profile!) },
  ];
}

function change(index: number): void {
  const spec = all.value[index];
  [editing.value, draft.value] = [{ index, form: tab.forms.find(({ edits }) => edits?.(spec) ?? true)! }, spec];
}

async function save(): Promise<void> {
  const { index } = editing.value!;
  const specs = specsIn(parseStudy({ ...project.study, [list]: all.value.toSpliced(index, 1, draft.value) }));
  await call('analysis.check', { kind: props.kind, spec: specs[index] });
  editing.value = undefined;
  await project.edit({ [list]: specs });
  await project.run(keyOf(specs[index].name));
}

const offered = (result: AnyResult): ScenarioSpec[] =>
  tab.scenarios!(result).map((one) => ({ ...one, name: say(one.name) }));
const isKept = ({ name }: ScenarioSpec): boolean => project.study.scenarios.some((one) => one.name === name);

const keepLabel = (name: string): string => tr('window.compare.keepScenario', { name });

async function keep(scenario: ScenarioSpec): Promise<void> {
  await project.edit({ scenarios: [...project.study.scenarios, scenario] });
  await project.run({ kind: 'scenario', name: scenario.name });
}

async function remove(name: string): Promise<void> {
  if (await confirmRemoval(`“${name}”`)) await project.edit({ [list]: all.value.filter((one) => one.name !== name) });
}
</script>

<template>
  <section v-if="tab.settings" class="card stack" :aria-label="say(tab.settings.title)">
    <h2>{{ say(tab.settings.title) }}</h2>
    <StudySettings :settings="tab.settings" />
  </section>
  <div class="kinds">
    <div v-for="form in tab.forms" :key="say(form.action)" class="card stack tight">
      <el-button :disabled="form.available?.(project.study) === false" @click="add(form)">{{
        say(form.action)
      }}</el-button>
      <p class="hint">{{ say(form.help) }}</p>
    </div>
  </div>
  <section v-for="({ name }, index) in all" :key="name" class="card stack" :aria-label="name">
    <div class="row">
      <h2 class="grow">{{ name }}</h2>
      <el-button
        v-if="!results[index] && !project.job(keyOf(name)) && !project.resultState(keyOf(name))?.stopped"
        type="primary"
        @click="project.run(keyOf(name))"
        >{{ tr('window.compare.run') }}</el-button
      >
      <el-button link type="primary" @click="change(index)">{{ tr('window.compare.change') }}</el-button>
      <el-button link @click="remove(name)">{{ tr('window.compare.remove') }}</el-button>
    </div>
    <ResultStatus :of="keyOf(name)" />
    <BlockList :blocks="blocks[index]" />
    <div v-if="results[index] && tab.scenarios" class="row">
      <el-button v-for="one in offered(results[index])" :key="one.name" :disabled="isKept(one)" @click="keep(one)">{{
        keepLabel(one.name)
      }}</el-button>
    </div>
  </section>
  <FormDialog
    v-if="editing"
    :title="say(editing.form.title)"
    :help="say(editing.form.help)"
    :action="tr('window.compare.saveRun')"
    :complete="checked.success"
    :fault="say(beyondLimit(checked.error))"
    :submit="save"
    @close="editing = undefined"
  >
    <FieldList
      :fields="[NAME, ...editing.form.fields(draft, project.study, project.profile!)]"
      :of="draft"
      @change="draft = { ...draft, ...$event }"
    />
  </FormDialog>
</template>

<style scoped>
.kinds {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(200px, 1fr));
  gap: var(--space-3);
}
.kinds .card {
  padding: var(--space-3);
}
</style>
