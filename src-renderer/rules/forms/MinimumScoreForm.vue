<script setup lang="ts">
import type { Rules } from '@shared/admission/rules-spec';
import { numericOptions } from '../attributes';
import AmountInput from '../fields/AmountInput.vue';
import OptionSelect from '../fields/OptionSelect.vue';
import RuleName from '../fields/RuleName.vue';
import SchoolsPicker from '../fields/SchoolsPicker.vue';

const rule = defineModel<NonNullable<Rules['minimumScores']>[number]>({ required: true });
</script>

<template>
  <OptionSelect v-model="rule.score" label="Score" :options="numericOptions('student', 'pair')" />
  <AmountInput v-model="rule.atLeast" label="At least" />
  <SchoolsPicker v-model="rule.schools" />
  <RuleName v-model="rule.name" />
</template>
