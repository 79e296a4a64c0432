<script setup lang="ts">
import { sentenceCase } from '@shared/admission/describe-rules';
import { describeLever } from '@shared/analyses/scenario/describe/levers';
import { scenarioSchema, type ScenarioSpec } from '@shared/policy/scenario-spec';
import { beyondLimit } from '@shared/settings/number-limits';
import { computed, shallowRef } from 'vue';
import FormDialog from '../components/FormDialog.vue';
import { call } from '../host/call';
import FieldList from './FieldList.vue';
import { itemsOf, LEVER_KINDS, withItems, type Item, type LeverKind } from './lever-kinds';

const props = defineProps<{ scenario: ScenarioSpec }>();
const emit = defineEmits<{ change: [scenario: ScenarioSpec] }>();
const editing = shallowRef<{ kind: LeverKind; index: number }>();
const draft = shallowRef<Item>({});

const rows = computed(() =>
  LEVER_KINDS.flatMap((kind) => describeLever(props.scenario, kind.key).map((text, index) => ({ kind, index, text }))),
);
const addable = computed(() => LEVER_KINDS.filter(({ key, single }) => !single || props.scenario[key] === undefined));
const replaced = (kind: LeverKind, index: number, ...items: Item[]): ScenarioSpec =>
  withItems(props.scenario, kind, itemsOf(props.scenario, kind).toSpliced(index, 1, ...items));
const edited = computed(
  () => editing.value && scenarioSchema.safeParse(replaced(editing.value.kind, editing.value.index, draft.value)),
);

function edit(kind: LeverKind, index = itemsOf(props.scenario, kind).length): void {
  [editing.value, draft.value] = [{ kind, index }, itemsOf(props.scenario, kind)[index] ?? {}];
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
  <div class="field">
    <span class="label">Other changes</span>
    <div
      v-for="{ kind, index, text } in rows"
      :key="`${kind.key} ${index}`"
      class="item"
      role="group"
      :aria-label="`${kind.title} ${index + 1}`"
    >
      <p>{{ sentenceCase(text) }}</p>
      <div class="row">
        <el-button link type="primary" @click="edit(kind, index)">Change</el-button>
        <el-button link @click="emit('change', replaced(kind, index))">Remove</el-button>
      </div>
    </div>
    <el-select
      :persistent="false"
      :model-value="undefined"
      aria-label="Add a change"
      placeholder="Add a change"
      @update:model-value="edit(addable[$event])"
    >
      <el-option v-for="({ key, title }, at) in addable" :key="key" :value="at" :label="title" />
    </el-select>
    <FormDialog
      v-if="editing"
      :title="editing.kind.title"
      :help="editing.kind.help"
      action="Save change"
      :complete="!!edited?.success"
      :fault="beyondLimit(edited?.error)"
      :submit="submit"
      @close="editing = undefined"
    >
      <FieldList v-model="draft" :fields="editing.kind.fields" />
    </FormDialog>
  </div>
</template>
