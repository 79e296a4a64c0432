<script setup lang="ts">
import { MOST_CLASSES, type RecommendedSpec, type WithinReachSpec } from '@shared/models/within-reach/spec';
import OptionSelect from '../rules/fields/OptionSelect.vue';
import ReferenceField from './ReferenceField.vue';

type Model = RecommendedSpec | WithinReachSpec;
const props = defineProps<{ model: Model }>();
const emit = defineEmits<{ change: [model: Model] }>();

const COUNTS = Array.from({ length: MOST_CLASSES }, (_, k) => ({ value: String(k + 1), label: String(k + 1) }));
const set = (changes: Partial<Pick<Model, 'classes' | 'reference'>>): void =>
  emit('change', { ...props.model, ...changes });
</script>

<template>
  <details>
    <summary>More options</summary>
    <div class="stack options">
      <OptionSelect
        :model-value="typeof model.classes === 'number' ? String(model.classes) : null"
        label="Classes of taste"
        none="As many as the data supports"
        :options="COUNTS"
        @update:model-value="set({ classes: $event ? Number($event) : undefined })"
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
