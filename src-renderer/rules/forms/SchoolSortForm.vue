<script setup lang="ts">
import { MECHANISMS } from '@shared/admission/mechanisms/registry';
import { SCHOOL_SORTS, type Rules, type SchoolSort } from '@shared/admission/rules-spec';
import OptionSelect from '../../forms/OptionSelect.vue';
import SchoolsPicker from '../../forms/SchoolsPicker.vue';

const rule = defineModel<NonNullable<Rules['schoolSorts']>[number]>({ required: true });
const SORTS = SCHOOL_SORTS.map((value) => ({ value, label: MECHANISMS.named(value).label }));
</script>

<template>
  <OptionSelect
    :model-value="rule.sort"
    label="Sort applicants as in"
    :options="SORTS"
    @update:model-value="rule.sort = $event as SchoolSort"
  />
  <SchoolsPicker v-model="rule.schools" />
</template>
