<script setup lang="ts">
import type { AttributeProfile } from '@shared/market/data-profile';
import { attributesIn } from '@shared/market/describe/term-words';
import type { TwoSidedSpec } from '@shared/models/two-sided/spec';
import { computed } from 'vue';
import SelectField from '../data/SelectField.vue';

const props = defineProps<{ model: TwoSidedSpec; attributes: AttributeProfile[] }>();
const emit = defineEmits<{ change: [changes: Partial<TwoSidedSpec>] }>();

const used = computed(() =>
  [...props.model.student, ...(props.model.school ?? [])].flatMap((term) => attributesIn(term, props.attributes)),
);
const options = (inTerms: boolean): [string, string][] =>
  props.attributes
    .filter((one) => one.owner === 'student' && one.kind !== 'text' && used.value.includes(one) === inTerms)
    .map(({ formula, name }) => [formula, name]);

function mark(endogenous: string[]): void {
  emit('change', endogenous.length > 0 ? { endogenous } : { endogenous: undefined, instruments: undefined });
}
</script>

<template>
  <fieldset class="stack tight">
    <legend>Does something about students go with what is not recorded?</legend>
    <p class="hint">
      A score may go with ambition, say. Mark it, and pick an instrument: something that moves it, and that neither
      families nor schools care about.
    </p>
    <SelectField
      label="Endogenous variables"
      :options="options(true)"
      multiple
      :model-value="model.endogenous ?? []"
      @update:model-value="mark"
    />
    <SelectField
      v-if="model.endogenous?.length"
      label="Instruments"
      :options="options(false)"
      multiple
      :model-value="model.instruments ?? []"
      @update:model-value="emit('change', { instruments: $event })"
    />
  </fieldset>
</template>
