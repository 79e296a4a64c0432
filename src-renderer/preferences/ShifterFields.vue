<script setup lang="ts">
import type { AttributeProfile } from '@shared/market/data-profile';
import { formulaInWords } from '@shared/market/describe/term-words';
import { possibleShifters } from '@shared/models/average-derivative/from-two-sided';
import type { AverageDerivativeSpec } from '@shared/models/average-derivative/spec';
import SelectField from '../data/SelectField.vue';

const props = defineProps<{ model: AverageDerivativeSpec; attributes: AttributeProfile[] }>();
const emit = defineEmits<{ change: [changes: Partial<AverageDerivativeSpec>] }>();

const LABELS = { student: "Families' shifter, fixed at −1", school: "Schools' shifter, fixed at 1" };
const options = (side: 'student' | 'school'): [string, string][] =>
  possibleShifters(props.model, side, props.attributes).map((term) => [term, formulaInWords(term)]);
</script>

<template>
  <fieldset class="stack tight">
    <legend>What does only one side care about?</legend>
    <p class="hint">Each side's other coefficients are measured in units of this.</p>
    <SelectField
      v-for="(label, side) in LABELS"
      :key="side"
      :label="label"
      :options="options(side)"
      :model-value="model.excluded?.[side]"
      @update:model-value="emit('change', { excluded: { ...model.excluded, [side]: $event } })"
    />
  </fieldset>
</template>
