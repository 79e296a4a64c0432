<script setup lang="ts">
import { hasQueue, needsBands, reads } from '@shared/admission/mechanisms/registry';
import { PAID_SEAT_PRESETS } from '@shared/admission/rules/presets';
import type { Rules } from '@shared/admission/rules-spec';
import { optionsOf } from '@shared/market/describe/attribute-options';
import { computed, ref } from 'vue';
import { useProject } from '../stores/project';
import { attributesOf, numericOptions } from '../forms/attributes';
import NumberList from '../forms/NumberList.vue';
import OptionSelect from '../forms/OptionSelect.vue';
import { withMechanism } from './rule-kinds';
import RuleList from './RuleList.vue';

/** Every rule but the mechanism. */
const props = defineProps<{ rules: Rules }>();
const emit = defineEmits<{ change: [rules: Rules] }>();
const project = useProject();

const PRESETS = PAID_SEAT_PRESETS.map(({ label }) => ({ value: label, label }));
const LOTTERIES = [{ value: 'per-school', label: 'A lottery for each school' }];
const NUMBERS = [{ value: 'seeded', label: 'Always drawn from the seed' }];
const fallbacks = computed(() => [
  ...(project.profile?.has.distance ? [{ value: 'nearest', label: 'The nearest school with room' }] : []),
  { value: 'random', label: 'A random school with room' },
]);
const banded = computed(() => needsBands(props.rules));
const presetNote = ref('');

function set(key: keyof Rules, value: unknown): void {
  emit('change', { ...props.rules, [key]: value ?? undefined });
}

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
  <NumberList
    v-if="banded"
    label="Choices in each band (the last size repeats)"
    item="Band"
    :numbers="rules.bands ?? []"
    :least="1"
    @change="set('bands', $event)"
  />
  <OptionSelect
    v-if="hasQueue(rules)"
    :model-value="rules.orderBy"
    label="Queue by, highest first"
    none="The lottery"
    :options="numericOptions('student')"
    @update:model-value="set('orderBy', $event)"
  />
  <div class="field">
    <span class="label">Priorities, reserves and other rules</span>
    <RuleList :rules="rules" @change="emit('change', $event)" />
  </div>
  <div class="field">
    <span class="label">Most schools on a list</span>
    <el-input-number
      :model-value="rules.listLimit ?? undefined"
      aria-label="Most schools on a list"
      placeholder="No limit"
      :min="1"
      :precision="0"
      @change="set('listLimit', $event)"
    />
  </div>
  <OptionSelect
    :model-value="rules.currentSchool"
    label="Guarantee a seat at the school in"
    none="No guarantee"
    :options="optionsOf(attributesOf('student').filter(({ kind }) => kind !== 'binary'))"
    @update:model-value="set('currentSchool', $event)"
  />
  <OptionSelect
    :model-value="rules.fallback"
    label="Students left without a place get"
    none="No school"
    :options="fallbacks"
    @update:model-value="set('fallback', $event)"
  />
  <OptionSelect
    :model-value="rules.lottery === 'single' ? null : rules.lottery"
    label="Ties go to"
    none="One lottery for all schools"
    :options="LOTTERIES"
    @update:model-value="set('lottery', $event)"
  />
  <OptionSelect
    :model-value="rules.lotteryNumbers === 'imported' ? null : rules.lotteryNumbers"
    label="Lottery numbers"
    none="Imported, where the data has them"
    :options="NUMBERS"
    @update:model-value="set('lotteryNumbers', $event)"
  />
</template>
