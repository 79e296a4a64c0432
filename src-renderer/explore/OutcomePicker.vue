<script setup lang="ts">
import { MEASURES, type Measure, type Outcome } from '@shared/analyses/exploration/spec';
import { MEASURE_LABELS } from '@shared/analyses/scenario/describe/words';
import OptionSelect from '../rules/fields/OptionSelect.vue';
import { useProject } from '../stores/project';

defineProps<{ label: string }>();
const outcome = defineModel<Outcome>({ required: true });
const measures = MEASURES.map((value) => ({ value, label: MEASURE_LABELS[value] }));
const groups = Object.keys(useProject().study.groups).map((name) => ({ value: name, label: name }));
</script>

<template>
  <div class="row">
    <OptionSelect
      :model-value="outcome.measure"
      class="grow"
      :label="label"
      :options="measures"
      @update:model-value="outcome = { ...outcome, measure: $event as Measure }"
    />
    <OptionSelect
      v-if="outcome.measure !== 'revenue'"
      :model-value="outcome.group"
      class="grow"
      :label="`${label}, for whom`"
      none="All students"
      :options="groups"
      @update:model-value="outcome = { ...outcome, group: $event ?? undefined }"
    />
  </div>
</template>
