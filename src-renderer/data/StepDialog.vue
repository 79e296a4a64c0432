<script setup lang="ts">
import { STATISTIC_WORDS } from '@shared/market/describe/data-steps';
import { parseFormula } from '@shared/market/formula/parse';
import {
  STATISTICS,
  stepSchema,
  type Statistic,
  type Step,
  type StepName,
  type StepOf,
} from '@shared/market/input/step-spec';
import type { ColumnProfile, TableDraft } from '@shared/study/api/data-api';
import { computed, onMounted, reactive, ref, shallowRef } from 'vue';
import ConditionBuilder from '../components/ConditionBuilder.vue';
import FormDialog from '../components/FormDialog.vue';
import SelectField from '../components/SelectField.vue';
import type { Options } from '../components/selection';
import { messageOf } from '../host/feedback';
import { tr } from '../host/words';
import { copyOf, tidied, type Draft } from './draft';
import FieldGrid from './FieldGrid.vue';
import FormulaEditor from './FormulaEditor.vue';
import InputField from './InputField.vue';
import JoinEditor from './JoinEditor.vue';
import { columnOptions, plainOptions } from './labels';
import RecodeEditor from './RecodeEditor.vue';
import RowCount from './RowCount.vue';
import { STEP_FORMS, type StepField } from './step-forms';
import { useWizard } from './wizard';

const props = defineProps<{ draft: Draft; at: number; initial: Partial<Step> }>();
const emit = defineEmits<{ save: [step: Step]; close: [] }>();
const wizard = useWizard();
const name = props.initial.step as StepName;
const form = STEP_FORMS[name];
const step = reactive<Record<string, unknown>>(copyOf(props.initial));
/** The columns as the earlier steps leave them. */
const columns = shallowRef<ColumnProfile[]>();
const before = shallowRef<{ table: TableDraft; total: number }>();
const studentColumns = shallowRef<ColumnProfile[]>([]);
const error = ref('');
const parsed = computed(() => stepSchema.safeParse(tidied(step)));
const combine = computed(() => (step.combine ?? {}) as Record<string, Statistic>);
const namesOf = (list: ColumnProfile[] = []): string[] => list.map((one) => one.name);

onMounted(async () => {
  const { table, spec, others } = wizard.requestFor(props.draft);
  try {
    if (name === 'average' && others?.students)
      studentColumns.value = (await wizard.peek({ table: 'students', spec: others.students, others })).columns;
    const request = { table, others, spec: { ...spec, steps: spec.steps?.slice(0, props.at) } };
    const preview = await wizard.peek(request);
    [columns.value, before.value] = [preview.columns, { table: request, total: preview.rowCount }];
  } catch (failure) {
    error.value = messageOf(failure);
  }
});

function optionsFor({ kind, ofStudents }: StepField): Options {
  return Array.isArray(kind) ? kind : columnOptions(namesOf(ofStudents ? studentColumns.value : columns.value));
}

function setCombined(names: string[]): void {
  step.combine =
    names.length > 0 ? Object.fromEntries(names.map((one) => [one, combine.value[one] ?? 'sum'])) : undefined;
}

function save(): void {
  const formula = step.keep ?? step.formula;
  if (typeof formula === 'string') parseFormula(formula);
  if (parsed.value.success) emit('save', parsed.value.data);
}
</script>

<template>
  <FormDialog
    :title="form.title"
    :help="form.help"
    :action="tr('window.data.saveStep')"
    :complete="parsed.success"
    :fault="error"
    :submit="save"
    wide
    @close="emit('close')"
  >
    <template v-if="columns">
      <FieldGrid v-if="form.fields.length > 0">
        <template v-for="field in form.fields" :key="field.key">
          <InputField
            v-if="field.kind === 'text' || field.kind === 'number' || field.kind === 'whole'"
            v-model="step[field.key]"
            :label="field.label"
            :placeholder="field.otherwise"
            :numeric="field.kind === 'number'"
            :whole="field.kind === 'whole'"
          />
          <SelectField
            v-else
            v-model="step[field.key]"
            :label="field.label"
            :options="optionsFor(field)"
            :multiple="field.kind === 'columns'"
            :required="!field.otherwise"
            :placeholder="field.otherwise"
          />
        </template>
        <template v-if="name === 'merge'">
          <SelectField
            :model-value="Object.keys(combine)"
            :label="tr('window.data.columnsCombine')"
            :options="plainOptions(namesOf(columns))"
            multiple
            @update:model-value="setCombined"
          />
          <SelectField
            v-for="(_, column) in combine"
            :key="column"
            v-model="combine[column]"
            :label="tr('window.data.take', { column })"
            :options="STATISTICS.map((one) => [one, STATISTIC_WORDS[one]])"
            required
          />
        </template>
      </FieldGrid>
      <ConditionBuilder
        v-if="name === 'filter'"
        :model-value="(step.keep as string) ?? ''"
        :attributes="columns"
        @update:model-value="step.keep = $event"
      />
      <RowCount v-if="name === 'filter' && before" v-bind="before" :formula="(step.keep as string) ?? ''" />
      <FormulaEditor
        v-if="name === 'compute'"
        :model-value="(step.formula as string) ?? ''"
        :columns="columns"
        @update:model-value="step.formula = $event"
        ><RowCount v-if="before" v-bind="before" :formula="(step.formula as string) ?? ''"
      /></FormulaEditor>
      <RecodeEditor
        v-if="name === 'recode' && step.column"
        :key="step.column as string"
        :model-value="step.values as StepOf<'recode'>['values']"
        :column="columns.find((one) => one.name === step.column)"
        @update:model-value="step.values = $event"
      />
      <JoinEditor v-if="name === 'join'" :model-value="step as StepOf<'join'>" :columns="namesOf(columns)" />
    </template>
  </FormDialog>
</template>
