<script setup lang="ts">
import type { CapRule } from '@shared/admission/rules-spec';
import RuleName from '../../forms/RuleName.vue';
import SchoolsPicker from '../../forms/SchoolsPicker.vue';
import SizeInput from '../../forms/SizeInput.vue';
import StudentsPicker from '../../forms/StudentsPicker.vue';

const rule = defineModel<CapRule>({ required: true });
</script>

<template>
  <StudentsPicker v-model="rule.students" label="For whom" />
  <SizeInput :model-value="rule" />
  <slot />
  <SchoolsPicker v-model="rule.schools" />
  <RuleName v-model="rule.name" />
</template>
