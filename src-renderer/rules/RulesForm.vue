<script setup lang="ts">
import { MECHANISMS, mechanismSettings, reads } from '@shared/admission/mechanisms/registry';
import type { Rules } from '@shared/admission/rules-spec';
import type { Field } from '@shared/settings/fields';
import InTurn from '../components/InTurn.vue';
import { attributesOf } from '../forms/attributes';
import FieldList from '../forms/FieldList.vue';
import { say, tr } from '../host/words';
import { useProject } from '../stores/project';
import HonestyNote from './HonestyNote.vue';
import { withMechanism } from './rule-kinds';
import RuleSettings from './RuleSettings.vue';

const props = defineProps<{ rules?: Rules }>();
const emit = defineEmits<{ change: [rules: Rules] }>();

const project = useProject();
const LOTTERIES: Field = {
  type: 'whole',
  key: 'lotteries',
  label: tr('window.rules.lotteriesDrawEach'),
  none: tr('window.rules.none2'),
  least: 2,
  most: 100_000,
  step: 100,
};

/** The settings of mechanisms that were switched away from, for a switch back. */
const setAside: Partial<Rules> = {};

function setMechanism(mechanism: string): void {
  const { rules } = props;
  for (const key of mechanismSettings()) if (rules && reads(rules, key)) Object.assign(setAside, { [key]: rules[key] });
  // Only a project's first rules take this, so that older ones keep their draws.
  const imported =
    attributesOf('pair').some(({ name }) => name.toLowerCase() === 'lottery') || project.profile?.has.lottery;
  const start = rules ?? (imported ? {} : { lotteryNumbers: 'by-id' as const });
  emit('change', withMechanism({ ...start, ...setAside }, mechanism));
}
</script>

<template>
  <fieldset>
    <legend>{{ tr('window.rules.howSeatsGiven') }}</legend>
    <el-radio-group
      :model-value="rules?.mechanism"
      class="stack mechanisms"
      @update:model-value="setMechanism($event as string)"
    >
      <el-radio
        v-for="{ name, label, explanation } in MECHANISMS.all"
        :key="name"
        :value="name"
        :title="say(explanation)"
      >
        {{ say(label) }}
        <template v-if="rules?.mechanism === name">
          <p class="hint">{{ say(explanation) }}</p>
          <HonestyNote :rules="rules" />
        </template>
      </el-radio>
    </el-radio-group>
  </fieldset>
  <template v-if="rules">
    <InTurn><RuleSettings :rules="rules" @change="emit('change', $event)" /></InTurn>
    <FieldList :fields="[LOTTERIES]" :of="rules" @change="emit('change', { ...rules, ...$event })" />
  </template>
</template>

<style scoped>
.el-radio-group.mechanisms {
  gap: var(--space-1);
}
</style>
