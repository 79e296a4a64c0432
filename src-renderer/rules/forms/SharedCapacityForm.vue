<script setup lang="ts">
import type { Rules } from '@shared/admission/rules-spec';
import { attributesOf, optionsOf } from '../attributes';
import AmountInput from '../fields/AmountInput.vue';
import OptionSelect from '../fields/OptionSelect.vue';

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
