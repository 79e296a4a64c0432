<script setup lang="ts">
import type { Rules } from '@shared/admission/rules-spec';
import RuleName from '../fields/RuleName.vue';
import SchoolsPicker from '../fields/SchoolsPicker.vue';
import StudentsPicker from '../fields/StudentsPicker.vue';

const rule = defineModel<NonNullable<Rules['eligibility']>[number]>({ required: true });
</script>

<template>
  <StudentsPicker v-model="rule.students" label="Who may be admitted" />
  <SchoolsPicker v-model="rule.schools" />
  <RuleName v-model="rule.name" />
</template>
