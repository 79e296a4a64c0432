<script setup lang="ts">
import { dialFormat, dialLabel, isShare } from '@shared/analyses/exploration/describe/words';
import { dialsOf, isWhole, refusal, turned, type Dial } from '@shared/analyses/exploration/dials';
import type { ScenarioSpec } from '@shared/policy/scenario-spec';
import { computed } from 'vue';
import NumberField from '../forms/NumberField.vue';
import { showError } from '../host/feedback';
import { say, tr } from '../host/words';

/** The scenario's numbers, one click from a little more or less. Seats and the sincere share have fields of their own. */
const props = defineProps<{ scenario: ScenarioSpec }>();
const emit = defineEmits<{ change: [scenario: ScenarioSpec] }>();
const dials = computed(() =>
  dialsOf(props.scenario).filter(({ keys }) => keys[0] !== 'seats' && keys[0] !== 'sincere'),
);

function stepOf(dial: Dial): number {
  if (isShare(dial.path) || isWhole(props.scenario, dial)) return 1;
  return Number(`1e${Math.floor(Math.log10(Math.abs(dial.value) || 10)) - 1}`);
}

function turn(dial: Dial, value?: number): void {
  if (value === undefined) return;
  const why = refusal(props.scenario, dial, value);
  if (why)
    showError(
      tr('window.policies.stays', {
        dialLabel: dialLabel(dial.path),
        dialFormat: dialFormat(dial.path)(dial.value),
        why,
      }),
    );
  else emit('change', turned(props.scenario, dial, value));
}
</script>

<template>
  <NumberField
    v-for="dial in dials"
    :key="dial.path"
    :model-value="dial.value"
    :label="say(dialLabel(dial.path))"
    :percent="isShare(dial.path)"
    :step="stepOf(dial)"
    @update:model-value="turn(dial, $event)"
  />
</template>
