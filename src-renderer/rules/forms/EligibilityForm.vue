<script setup lang="ts">
import type { Rules } from '@shared/admission/rules-spec';
import RuleName from '../../forms/RuleName.vue';
import SchoolsPicker from '../../forms/SchoolsPicker.vue';
import StudentsPicker from '../../forms/StudentsPicker.vue';

const rule = defineModel<NonNullable<Rules['eligibility']>[number]>({ required: true });
</script>

<template>
  <StudentsPicker v-model="rule.students" label="Who may be admitted" />
  <SchoolsPicker v-model="rule.schools" />
  <RuleName v-model="rule.name" />
</template>
