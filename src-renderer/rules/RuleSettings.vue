<script setup lang="ts">
import { hasQueue, needsBands, reads } from '@shared/admission/mechanisms/registry';
import { PAID_SEAT_PRESETS } from '@shared/admission/rules/presets';
import type { Rules } from '@shared/admission/rules-spec';
import { optionsOf } from '@shared/market/describe/attribute-options';
import { choice, type Fields } from '@shared/settings/fields';
import { computed, ref } from 'vue';
import { attributesOf, numericOptions } from '../forms/attributes';
import FieldList from '../forms/FieldList.vue';
import OptionSelect from '../forms/OptionSelect.vue';
import { useProject } from '../stores/project';
import { withMechanism } from './rule-kinds';
import RuleList from './RuleList.vue';

/** Every rule but the mechanism. */
const props = defineProps<{ rules: Rules }>();
const emit = defineEmits<{ change: [rules: Rules] }>();
const project = useProject();

const PRESETS = PAID_SEAT_PRESETS.map(({ label }) => ({ value: label, label }));
const LOTTERIES = [{ value: 'per-school', label: 'A lottery for each school' }];
const NUMBERS = [{ value: 'seeded', label: 'Always drawn from the seed' }];
const NEAREST = { value: 'nearest', label: 'The nearest school with room' };
const RANDOM = { value: 'random', label: 'A random school with room' };
const presetNote = ref('');

const own = computed<Fields>(() => [
  needsBands(props.rules) && {
    type: 'numbers',
    key: 'bands',
    label: 'Choices in each band (the last size repeats)',
    item: 'Band',
    least: 1,
  },
  hasQueue(props.rules) && choice('orderBy', 'Queue by, highest first', numericOptions('student'), 'The lottery'),
]);
const general = computed<Fields>(() => {
  const { lottery, lotteryNumbers } = props.rules;
  const schools = optionsOf(attributesOf('student').filter(({ kind }) => kind !== 'binary'));
  return [
    { type: 'whole', key: 'listLimit', label: 'Most schools on a list', none: 'No limit', least: 1, step: 1 },
    choice('currentSchool', 'Guarantee a seat at the school in', schools, 'No guarantee'),
    choice(
      'fallback',
      'Students left without a place get',
      project.profile?.has.distance ? [NEAREST, RANDOM] : [RANDOM],
      'No school',
    ),
    {
      ...choice('lottery', 'Ties go to', LOTTERIES, 'One lottery for all schools'),
      value: lottery === 'single' ? '' : undefined,
    },
    {
      ...choice('lotteryNumbers', 'Lottery numbers', NUMBERS, 'Imported, where the data has them'),
      value: lotteryNumbers === 'imported' ? '' : undefined,
    },
  ];
});
const set = (changes: object): void => emit('change', { ...props.rules, ...changes });

function applyPreset(label: unknown): void {
  const preset = PAID_SEAT_PRESETS.find((one) => one.label === label);
  if (!preset) return;
  presetNote.value = preset.note;
  emit('change', withMechanism({ ...props.rules, ...preset.rules }, preset.rules.mechanism));
}
</script>

<template>
  <div v-if="reads(rules, 'paidSeats')" class="stack tight">
    <OptionSelect :model-value="null" label="Start from a city" :options="PRESETS" @update:model-value="applyPreset" />
    <p v-if="presetNote" class="hint">{{ presetNote }}</p>
  </div>
  <FieldList :fields="own" :of="rules" @change="set" />
  <div class="field">
    <span class="label">Priorities, reserves and other rules</span>
    <RuleList :rules="rules" @change="emit('change', $event)" />
  </div>
  <FieldList :fields="general" :of="rules" @change="set" />
</template>
