<script setup lang="ts">
import { hasQueue, needsBands, reads } from '@shared/admission/mechanisms/registry';
import { PAID_SEAT_PRESETS } from '@shared/admission/rules/presets';
import type { Rules } from '@shared/admission/rules-spec';
import { optionsOf } from '@shared/market/describe/attribute-options';
import { choice, type Fields } from '@shared/settings/fields';
import { computed, ref } from 'vue';
import CatchmentField from '../catchments/CatchmentField.vue';
import { attributesOf, numericOptions } from '../forms/attributes';
import FieldList from '../forms/FieldList.vue';
import OptionSelect from '../forms/OptionSelect.vue';
import { say, tr } from '../host/words';
import { useProject } from '../stores/project';
import { withMechanism } from './rule-kinds';
import RuleList from './RuleList.vue';

/** Every rule but the mechanism. */
const props = defineProps<{ rules: Rules }>();
const emit = defineEmits<{ change: [rules: Rules] }>();
const project = useProject();

const PRESETS = PAID_SEAT_PRESETS.map(({ label }) => ({ value: say(label), label }));
const LOTTERIES = [{ value: 'per-school', label: tr('window.rules.lotteryEachSchool') }];
const NUMBERS = [
  { value: 'by-id', label: tr('window.rules.idAnyoneCan') },
  { value: 'seeded', label: tr('window.rules.alwaysDrawnFrom') },
];
const NEAREST = { value: 'nearest', label: tr('window.rules.nearestSchoolRoom') };
const RANDOM = { value: 'random', label: tr('window.rules.randomSchoolRoom') };
const presetNote = ref('');

const own = computed<Fields>(() => [
  needsBands(props.rules) && {
    type: 'numbers',
    key: 'bands',
    label: tr('window.rules.choicesEachBand'),
    item: tr('window.rules.band'),
    least: 1,
  },
  hasQueue(props.rules) &&
    choice('orderBy', tr('window.rules.queueHighestFirst'), numericOptions('student'), tr('window.rules.lottery')),
]);
const general = computed<Fields>(() => {
  const { lottery, lotteryNumbers } = props.rules;
  const schools = optionsOf(attributesOf('student').filter(({ kind }) => kind !== 'binary'));
  return [
    {
      type: 'whole',
      key: 'listLimit',
      label: tr('window.rules.mostSchoolsList'),
      none: tr('window.rules.noLimit'),
      least: 1,
      step: 1,
    },
    choice('currentSchool', tr('window.rules.guaranteeSeatSchool'), schools, tr('window.rules.noGuarantee')),
    choice(
      'fallback',
      tr('window.rules.studentsLeftWithout'),
      project.profile?.has.distance ? [NEAREST, RANDOM] : [RANDOM],
      tr('window.rules.noSchool'),
    ),
    {
      ...choice('lottery', tr('window.rules.tiesGo'), LOTTERIES, tr('window.rules.oneLotteryAll')),
      value: lottery === 'single' ? '' : undefined,
    },
    {
      ...choice('lotteryNumbers', tr('window.rules.lotteryNumbers'), NUMBERS, tr('window.rules.importedWhereData')),
      value: lotteryNumbers === 'imported' ? '' : undefined,
    },
    lotteryNumbers === 'by-id' && {
      type: 'text',
      key: 'lotterySeed',
      label: tr('window.rules.seedLottery'),
      none: String(project.study.seed),
      hint: tr('window.rules.suchDiceThrown'),
    },
  ];
});
const set = (changes: object): void => emit('change', { ...props.rules, ...changes });

function applyPreset(label: unknown): void {
  const preset = PAID_SEAT_PRESETS.find((one) => say(one.label) === label);
  if (!preset) return;
  presetNote.value = say(preset.note);
  emit('change', withMechanism({ ...props.rules, ...preset.rules }, preset.rules.mechanism));
}
</script>

<template>
  <div v-if="reads(rules, 'paidSeats')" class="stack tight">
    <OptionSelect
      :model-value="null"
      :label="tr('window.rules.startFromCity')"
      :options="PRESETS"
      @update:model-value="applyPreset"
    />
    <p v-if="presetNote" class="hint">{{ presetNote }}</p>
  </div>
  <FieldList :fields="own" :of="rules" @change="set" />
  <CatchmentField :rules="rules" @change="set" />
  <div class="field">
    <span class="label">{{ tr('window.rules.prioritiesReservesOther') }}</span>
    <RuleList :rules="rules" @change="emit('change', $event)" />
  </div>
  <FieldList :fields="general" :of="rules" @change="set" />
</template>
