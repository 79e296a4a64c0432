<script setup lang="ts">
import type { LogitSpec } from '@shared/models/logit/spec';
import { computed } from 'vue';
import { attributesOf, optionsOf } from '../rules/attributes';
import OptionSelect from '../rules/fields/OptionSelect.vue';
import ReferenceField from './ReferenceField.vue';

const props = defineProps<{ model: LogitSpec }>();
const emit = defineEmits<{ change: [model: LogitSpec] }>();

/** No attribute is named with a lone space. */
const ROBUST = ' ';
const errorOptions = computed(() => [
  { value: ROBUST, label: 'Robust' },
  ...optionsOf(attributesOf('student').filter(({ kind }) => kind !== 'binary')).map(({ value, label }) => ({
    value,
    label: `Clustered by ${label}`,
  })),
]);
const instruments = computed(() =>
  optionsOf(attributesOf('student', 'pair').filter(({ kind, min = 0 }) => kind !== 'text' && min >= 0)),
);

function set(changes: object): void {
  emit('change', { ...props.model, ...changes });
}

function setErrors(choice: string | null | undefined): void {
  set({
    standardErrors: choice === ROBUST ? 'robust' : undefined,
    cluster: choice && choice !== ROBUST ? choice : undefined,
  });
}
</script>

<template>
  <details>
    <summary>More options</summary>
    <div class="stack options">
      <el-checkbox :model-value="!!model.outsideOption" @change="set({ outsideOption: $event ? 'auto' : undefined })">
        Families can go elsewhere, where the data shows what that is worth
      </el-checkbox>
      <div v-if="model.estimator === 'undominated'" class="field">
        <span class="label">Check the order of lists within levels of</span>
        <el-select
          :model-value="model.instruments ?? []"
          aria-label="Instruments"
          placeholder="The attributes in the terms"
          multiple
          @update:model-value="set({ instruments: $event.length > 0 ? $event : undefined })"
        >
          <el-option v-for="{ value, label } in instruments" :key="value" :value="value" :label="label" />
        </el-select>
      </div>
      <OptionSelect
        v-else
        :model-value="model.cluster ?? (model.standardErrors === 'robust' ? ROBUST : null)"
        label="Standard errors"
        none="Classical"
        :options="errorOptions"
        @update:model-value="setErrors"
      />
      <ReferenceField
        :model-value="model.reference"
        :terms="model.student"
        @update:model-value="set({ reference: $event ?? undefined })"
      />
    </div>
  </details>
</template>

<style scoped>
.options {
  margin-top: var(--space-2);
}
</style>
