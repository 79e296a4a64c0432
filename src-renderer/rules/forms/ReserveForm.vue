<script setup lang="ts">
import type { ReserveRule } from '@shared/admission/rules-spec';
import OptionSelect from '../../forms/OptionSelect.vue';
import CapForm from './CapForm.vue';

const rule = defineModel<ReserveRule>({ required: true });
const KINDS = [
  { value: 'soft', label: 'Others may have them (soft)' },
  { value: 'hard', label: 'They stay empty (hard)' },
];
const FILLS = [
  { value: 'before-open', label: 'Before the open seats: the group gets at least this many' },
  { value: 'after-open', label: 'After the open seats: the group gets this many on top' },
];
</script>

<template>
  <CapForm :model-value="rule">
    <OptionSelect
      :model-value="rule.kind ?? 'soft'"
      label="If the group leaves seats unfilled"
      :options="KINDS"
      @update:model-value="rule.kind = $event as ReserveRule['kind']"
    />
    <OptionSelect
      :model-value="rule.fill ?? 'before-open'"
      label="Fill them"
      :options="FILLS"
      @update:model-value="rule.fill = $event as ReserveRule['fill']"
    />
  </CapForm>
</template>
