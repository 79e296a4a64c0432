<script setup lang="ts">
import { CATCHMENT } from '@shared/market/catchments/spec';
import type { EditField } from '@shared/settings/fields';
import { computed } from 'vue';
import SchoolSelect from '../components/SchoolSelect.vue';
import SelectField from '../components/SelectField.vue';
import { say, tr } from '../host/words';
import { useProject } from '../stores/project';
import AmountInput from './AmountInput.vue';
import { attributesOf } from './attributes';
import ConditionList from './ConditionList.vue';
import FileField from './FileField.vue';
import FormulaPicker from './FormulaPicker.vue';
import NumberField from './NumberField.vue';
import NumberList from './NumberList.vue';
import OptionSelect from './OptionSelect.vue';
import PriorityForm from './PriorityForm.vue';
import SeatChanges from './SeatChanges.vue';
import SizeInput from './SizeInput.vue';

const props = defineProps<{ field: EditField; of: object }>();
const emit = defineEmits<{ change: [changes: object] }>();
const project = useProject();
const students = computed(() => {
  const bySchool = props.field.type === 'students' && props.field.bySchool;
  const attributes = bySchool ? attributesOf('student', 'pair') : attributesOf('student');
  const marked = attributes.filter(({ kind, yesNo }) => bySchool && (kind === 'binary' || yesNo));
  const catchment = bySchool && attributes.find(({ name }) => name === CATCHMENT);
  const options = [
    ...(catchment ? [{ value: `${catchment.formula} == school`, label: tr('window.forms.studentsWhoLive') }] : []),
    ...Object.keys(project.study.groups).map((name) => ({ value: name, label: tr('window.forms.group', { name }) })),
    ...marked.map(({ formula, name }) => ({
      value: `${formula} == 1`,
      label: tr('window.forms.studentsMarked', { name }),
    })),
  ];
  return { attributes, options, custom: tr('window.forms.studentsWhom') };
});

/** Each control reads it as its own kind of value. */
const value = computed<never>({
  get: () => (props.field.value ?? Reflect.get(props.of, props.field.key) ?? props.field.usual) as never,
  set(given: unknown) {
    const { key, set, usual } = props.field;
    const blank = Array.isArray(given) ? given.length === 0 : given === (usual ?? false) || given === null;
    const next = (blank ? undefined : given) as never;
    emit('change', set?.(next) ?? { [key]: next });
  },
});
const set = (given: unknown): void => void (value.value = given as never);
</script>

<template>
  <ConditionList v-if="field.type === 'conditions'" :field="field" :rules="value ?? []" @change="set" />
  <SeatChanges v-else-if="field.type === 'seats by school'" :seats="value" @change="set" />
  <SizeInput v-else-if="field.type === 'size'" :model-value="of" />
  <PriorityForm v-else-if="field.type === 'priorities'" :model-value="of" />
  <div v-else class="stack tight">
    <FormulaPicker
      v-if="field.type === 'students'"
      v-model="value"
      :label="say(field.label)"
      :none="say(field.none)"
      v-bind="students"
    />
    <FormulaPicker
      v-else-if="field.type === 'schools'"
      v-model="value"
      :label="say(field.label)"
      :none="tr('window.forms.allSchools')"
      :custom="tr('window.forms.schoolsWhere')"
      :options="[]"
      :attributes="attributesOf('school')"
    />
    <AmountInput
      v-else-if="field.type === 'amount'"
      v-model="value"
      :label="say(field.label)"
      :columns="field.options"
    />
    <NumberList
      v-else-if="field.type === 'numbers'"
      :label="say(field.label)"
      :item="field.item"
      :least="field.least"
      :numbers="value ?? []"
      @change="set"
    />
    <div v-else-if="field.type === 'school'" class="field">
      <span class="label">{{ say(field.label) }}</span>
      <SchoolSelect :label="say(field.label)" :chosen="value" @pick="set($event.id)" />
      <el-button v-if="value && field.none" link type="primary" @click="set(undefined)">{{
        say(field.none)
      }}</el-button>
    </div>
    <label v-else-if="field.type === 'text'" class="field">
      <span class="label">{{ say(field.label) }}</span>
      <el-input
        :model-value="value ?? ''"
        :placeholder="say(field.none)"
        @update:model-value="set($event || undefined)"
      />
    </label>
    <FileField v-else-if="field.type === 'file'" v-model="value" :label="say(field.label)" :none="say(field.none)" />
    <el-checkbox v-else-if="field.type === 'tick'" :model-value="!!value" @change="set">{{
      say(field.label)
    }}</el-checkbox>
    <OptionSelect
      v-else-if="field.type === 'choice'"
      v-model="value"
      :label="say(field.label)"
      :none="say(field.none)"
      :options="field.options"
    />
    <SelectField
      v-else-if="field.type === 'choices'"
      :model-value="value ?? []"
      :label="say(field.label)"
      :placeholder="say(field.none)"
      :options="field.options.map((one) => [one.value, say(one.label)])"
      multiple
      @update:model-value="set"
    />
    <NumberField
      v-else-if="field.type === 'number' || field.type === 'whole' || field.type === 'percent'"
      v-model="value"
      :label="say(field.label)"
      :none="say(field.none)"
      :least="field.least"
      :most="field.most"
      :step="field.step"
      :percent="field.type === 'percent'"
      :whole="field.type === 'whole'"
    />
    <p v-if="field.hint" class="hint">{{ say(field.hint) }}</p>
  </div>
</template>
