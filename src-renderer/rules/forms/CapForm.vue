<script setup lang="ts">
import type { CapRule } from '@shared/admission/rules-spec';
import RuleName from '../fields/RuleName.vue';
import SchoolsPicker from '../fields/SchoolsPicker.vue';
import SizeInput from '../fields/SizeInput.vue';
import StudentsPicker from '../fields/StudentsPicker.vue';

const rule = defineModel<CapRule>({ required: true });
</script>

<template>
  <StudentsPicker v-model="rule.students" label="For whom" />
  <SizeInput :model-value="rule" />
  <slot />
  <SchoolsPicker v-model="rule.schools" />
  <RuleName v-model="rule.name" />
</template>
