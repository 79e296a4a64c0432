<script setup lang="ts">
import type { Behaviour } from '@shared/behaviour/conduct';
import { DEFAULT_DRAWS, type ScenarioSpec } from '@shared/policy/scenario-spec';
import { computed } from 'vue';
import OptionSelect from '../forms/OptionSelect.vue';
import { useProject } from '../stores/project';
import NumberField from '../forms/NumberField.vue';

/** How a scenario is simulated, as opposed to what it changes. */
const props = defineProps<{ scenario: ScenarioSpec }>();
const emit = defineEmits<{ set: [changes: Partial<ScenarioSpec>] }>();
const project = useProject();

const BEHAVIOURS: { value: Behaviour; label: string; hint: string }[] = [
  {
    value: 'adapt',
    label: 'Adapt their lists',
    hint: 'Where the rules reward tactics, families change their lists until cutoffs settle. That takes longer.',
  },
  {
    value: 'unchanged',
    label: 'Keep their submitted lists',
    hint: 'Like a first year, before families have understood the change.',
  },
  {
    value: 'truthful',
    label: 'List in their true order',
    hint: 'Even where that harms them, today as well as in the scenario.',
  },
];
const MONEY = [{ value: 'money', label: 'Money, if the model values fees' }];
const models = computed(() => project.study.models.map(({ name }) => ({ value: name, label: name })));
const behaviours = computed(() =>
  BEHAVIOURS.filter(({ value }) => value !== 'unchanged' || project.profile?.has.choices),
);
const behaviour = computed(() => BEHAVIOURS.find(({ value }) => value === (props.scenario.behaviour ?? 'adapt')));

function setModel(model?: string | null): void {
  emit('set', model ? { model } : { model: undefined, behaviour: undefined, sincere: undefined, welfareIn: undefined });
}
</script>

<template>
  <div class="stack tight">
    <OptionSelect
      :model-value="scenario.model"
      label="Measure gains with"
      none="The submitted lists alone"
      :options="models"
      @update:model-value="setModel"
    />
    <p v-if="!scenario.model" class="hint">Families keep their lists, and results follow each change at once.</p>
  </div>
  <template v-if="scenario.model">
    <div class="stack tight">
      <OptionSelect
        :model-value="behaviour?.value"
        label="Families will"
        :options="behaviours"
        @update:model-value="
          emit('set', { behaviour: $event === 'adapt' ? undefined : ($event as Behaviour), sincere: undefined })
        "
      />
      <p class="hint">{{ behaviour?.hint }}</p>
    </div>
    <NumberField
      v-if="behaviour?.value === 'adapt'"
      :model-value="scenario.sincere"
      label="Families who stay honest regardless"
      percent
      none="As in the model"
      :least="0"
      :most="1"
      @update:model-value="emit('set', { sincere: $event })"
    />
    <OptionSelect
      :model-value="scenario.welfareIn"
      label="Count gains in"
      none="The model's own unit"
      :options="MONEY"
      @update:model-value="emit('set', { welfareIn: $event ? 'money' : undefined })"
    />
  </template>
  <NumberField
    :model-value="scenario.draws ?? DEFAULT_DRAWS"
    label="Simulated rounds"
    whole
    :step="100"
    :least="1"
    :most="100_000"
    @update:model-value="emit('set', { draws: $event })"
  />
</template>
