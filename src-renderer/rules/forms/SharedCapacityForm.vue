<script setup lang="ts">
import type { Rules } from '@shared/admission/rules-spec';
import { optionsOf } from '@shared/market/describe/attribute-options';
import { attributesOf } from '../../forms/attributes';
import AmountInput from '../../forms/AmountInput.vue';
import OptionSelect from '../../forms/OptionSelect.vue';

const rule = defineModel<NonNullable<Rules['sharedCapacity']>>({ required: true });
</script>

<template>
  <OptionSelect
    v-model="rule.site"
    label="The column that says which school a programme is in"
    :options="optionsOf(attributesOf('school'))"
  />
  <AmountInput v-model="rule.seats" label="That school's capacity" />
</template>
