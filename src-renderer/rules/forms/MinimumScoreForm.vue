<script setup lang="ts">
import type { Rules } from '@shared/admission/rules-spec';
import { numericOptions } from '../../forms/attributes';
import AmountInput from '../../forms/AmountInput.vue';
import OptionSelect from '../../forms/OptionSelect.vue';
import RuleName from '../../forms/RuleName.vue';
import SchoolsPicker from '../../forms/SchoolsPicker.vue';

const rule = defineModel<NonNullable<Rules['minimumScores']>[number]>({ required: true });
</script>

<template>
  <OptionSelect v-model="rule.score" label="Score" :options="numericOptions('student', 'pair')" />
  <AmountInput v-model="rule.atLeast" label="At least" />
  <SchoolsPicker v-model="rule.schools" />
  <RuleName v-model="rule.name" />
</template>
