<script setup lang="ts">
import type { Lever } from '@shared/policy/levers/lever';
import { LEVERS } from '@shared/policy/levers/registry';
import { scenarioSchema, type ScenarioSpec } from '@shared/policy/scenario-spec';
import type { Fields } from '@shared/settings/fields';
import { beyondLimit } from '@shared/settings/number-limits';
import { sentenceCase } from '@shared/text/message';
import { computed, shallowRef } from 'vue';
import FormDialog from '../components/FormDialog.vue';
import FieldList from '../forms/FieldList.vue';
import { call } from '../host/call';
import { say, tr } from '../host/words';
import { useProject } from '../stores/project';
import { holdsMany, itemsOf, withItems, type Item } from './lever-items';

const props = defineProps<{ scenario: ScenarioSpec }>();
const emit = defineEmits<{ change: [scenario: ScenarioSpec] }>();
const project = useProject();
const editing = shallowRef<{ lever: Lever; index: number }>();
const draft = shallowRef<Item>({});

const LISTED = LEVERS.all.filter(({ form }) => form.title);
const STANDING = LEVERS.all.filter(({ form }) => !form.title);
const fieldsOf = ({ form }: Lever): Fields =>
  form.fields({ profile: project.profile!, groups: Object.keys(project.study.groups) });
const valueOf = ({ name }: Lever): unknown => Reflect.get(props.scenario, name);
const rows = computed(() =>
  LISTED.flatMap((lever) =>
    (valueOf(lever) === undefined ? [] : lever.describe(valueOf(lever))).map((text, index) => ({ lever, index, text })),
  ),
);
const addable = computed(() => LISTED.filter((lever) => holdsMany(lever) || valueOf(lever) === undefined));
const replaced = (lever: Lever, index: number, ...items: Item[]): ScenarioSpec =>
  withItems(props.scenario, lever, fieldsOf(lever), itemsOf(props.scenario, lever).toSpliced(index, 1, ...items));
const edited = computed(
  () => editing.value && scenarioSchema.safeParse(replaced(editing.value.lever, editing.value.index, draft.value)),
);

function edit(lever: Lever, index = itemsOf(props.scenario, lever).length): void {
  [editing.value, draft.value] = [{ lever, index }, itemsOf(props.scenario, lever)[index] ?? {}];
}

async function submit(): Promise<void> {
  const scenario = edited.value?.data;
  if (!scenario) return;
  await call('scenario.check', { scenario });
  editing.value = undefined;
  emit('change', scenario);
}
</script>

<template>
  <FieldList :fields="STANDING.flatMap(fieldsOf)" :of="scenario" @change="emit('change', { ...scenario, ...$event })" />
  <div class="field">
    <span class="label">{{ tr('window.policies.otherChanges') }}</span>
    <div
      v-for="{ lever, index, text } in rows"
      :key="`${lever.name} ${index}`"
      class="item"
      role="group"
      :aria-label="`${say(lever.form.title)} ${index + 1}`"
    >
      <p>{{ say(sentenceCase(text)) }}</p>
      <div class="row">
        <el-button link type="primary" @click="edit(lever, index)">{{ tr('window.policies.change2') }}</el-button>
        <el-button link @click="emit('change', replaced(lever, index))">{{ tr('window.policies.remove2') }}</el-button>
      </div>
    </div>
    <el-select
      :persistent="false"
      :model-value="undefined"
      :aria-label="tr('window.policies.addChange')"
      :placeholder="tr('window.policies.addChange')"
      @update:model-value="edit(addable[$event])"
    >
      <el-option v-for="({ name, form }, at) in addable" :key="name" :value="at" :label="say(form.title)" />
    </el-select>
    <FormDialog
      v-if="editing"
      :title="say(editing.lever.form.title!)"
      :help="say(editing.lever.form.help!)"
      :action="tr('window.policies.saveChange')"
      :complete="!!edited?.success"
      :fault="say(beyondLimit(edited?.error))"
      :submit="submit"
      @close="editing = undefined"
    >
      <FieldList :fields="fieldsOf(editing.lever)" :of="draft" @change="draft = { ...draft, ...$event }" />
    </FormDialog>
  </div>
</template>
