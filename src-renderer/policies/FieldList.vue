<script setup lang="ts">
import SchoolSelect from '../components/SchoolSelect.vue';
import { attributesOf } from '../rules/attributes';
import FormulaPicker from '../rules/fields/FormulaPicker.vue';
import OptionSelect from '../rules/fields/OptionSelect.vue';
import SchoolsPicker from '../rules/fields/SchoolsPicker.vue';
import { useProject } from '../stores/project';
import type { Field } from './fields';
import NumberField from './NumberField.vue';

defineProps<{ fields: Field[] }>();
const item = defineModel<Record<string, unknown>>({ required: true });
const groups = Object.keys(useProject().study.groups).map((name) => ({ value: name, label: `The group “${name}”` }));

function bound<T>(key: string): { modelValue?: T; 'onUpdate:modelValue'(value: unknown): void } {
  return { modelValue: item.value[key] as T, 'onUpdate:modelValue': (value) => set(key, value) };
}

function set(key: string, value: unknown): void {
  item.value = { ...item.value, [key]: value ?? undefined };
}
</script>

<template>
  <div v-for="{ key, type, label, none, hint, options } in fields" :key="key" class="stack tight">
    <FormulaPicker
      v-if="type === 'students'"
      v-bind="bound<string>(key)"
      :label="label"
      :none="none"
      custom="Students for whom…"
      :options="groups"
      :attributes="attributesOf('student')"
    />
    <SchoolsPicker v-else-if="type === 'schools'" v-bind="bound<string>(key)" />
    <div v-else-if="type === 'school'" class="field">
      <span class="label">{{ label }}</span>
      <SchoolSelect :label="label" :chosen="bound<string>(key).modelValue" @pick="set(key, $event.id)" />
    </div>
    <label v-else-if="type === 'text'" class="field">
      <span class="label">{{ label }}</span>
      <el-input v-bind="bound<string>(key)" />
    </label>
    <OptionSelect
      v-else-if="type === 'choice'"
      v-bind="bound<string>(key)"
      :label="label"
      :none="none"
      :options="options?.() ?? []"
    />
    <NumberField
      v-else
      v-bind="bound<number>(key)"
      :label="label"
      :none="none"
      :percent="type === 'percent'"
      :whole="type === 'whole'"
    />
    <p v-if="hint" class="hint">{{ hint }}</p>
  </div>
</template>
