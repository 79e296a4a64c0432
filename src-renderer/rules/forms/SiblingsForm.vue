<script setup lang="ts">
import type { Rules } from '@shared/admission/rules-spec';
import { optionsOf } from '@shared/market/describe/attribute-options';
import { attributesOf } from '../../forms/attributes';
import OptionSelect from '../../forms/OptionSelect.vue';

const rule = defineModel<NonNullable<Rules['siblings']>>({ required: true });
</script>

<template>
  <OptionSelect
    v-model="rule.family"
    label="The column that siblings share"
    :options="optionsOf(attributesOf('student'))"
  />
  <OptionSelect
    v-model="rule.site"
    label="They are together when their programmes have the same"
    none="School id"
    :options="optionsOf(attributesOf('school'))"
  />
</template>
