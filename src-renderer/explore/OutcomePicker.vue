<script setup lang="ts">
import type { Outcome } from '@shared/analyses/exploration/spec';
import { MEASURES } from '@shared/policy/measures/registry';
import OptionSelect from '../forms/OptionSelect.vue';
import { useProject } from '../stores/project';

defineProps<{ label: string }>();
const outcome = defineModel<Outcome>({ required: true });
const measures = MEASURES.all.map(({ name, label }) => ({ value: name, label }));
const groups = Object.keys(useProject().study.groups).map((name) => ({ value: name, label: name }));
</script>

<template>
  <div class="row">
    <OptionSelect
      :model-value="outcome.measure"
      class="grow"
      :label="label"
      :options="measures"
      @update:model-value="outcome = { ...outcome, measure: $event as string }"
    />
    <OptionSelect
      v-if="MEASURES.named(outcome.measure).kind !== 'total'"
      :model-value="outcome.group"
      class="grow"
      :label="`${label}, for whom`"
      none="All students"
      :options="groups"
      @update:model-value="outcome = { ...outcome, group: $event ?? undefined }"
    />
  </div>
</template>
