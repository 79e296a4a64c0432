<script setup lang="ts">
import type { AttributeProfile } from '@shared/market/data-profile';
import type { Option } from '@shared/settings/fields';
import { ref } from 'vue';
import ConditionBuilder from '../components/ConditionBuilder.vue';
import ConditionCount from '../components/ConditionCount.vue';
import OptionSelect from './OptionSelect.vue';

/** One of some ready-made formulas, or a condition that the analyst builds. */
const props = defineProps<{
  label: string;
  options: Option[];
  attributes: AttributeProfile[];
  custom: string;
  none?: string;
}>();
const formula = defineModel<string>();

/** No formula is a lone space. */
const CUSTOM = ' ';
const building = ref(!!formula.value && !props.options.some(({ value }) => value === formula.value));

function choose(value: string | null | undefined): void {
  building.value = value === CUSTOM;
  formula.value = building.value ? '' : (value ?? undefined);
}
</script>

<template>
  <div class="stack tight" role="group" :aria-label="label">
    <OptionSelect
      :model-value="building ? CUSTOM : formula"
      :label="label"
      :options="[...options, { value: CUSTOM, label: custom }]"
      :none="none"
      @update:model-value="choose"
    />
    <ConditionBuilder
      v-if="building"
      :model-value="formula ?? ''"
      :attributes="attributes"
      @update:model-value="formula = $event"
    />
    <ConditionCount
      :formula="formula"
      :side="attributes.every(({ owner }) => owner === 'school') ? 'school' : 'student'"
    />
  </div>
</template>
