<script setup lang="ts">
import type { AttributeProfile } from '@shared/market/data-profile';
import { computed, reactive, watch } from 'vue';
import ConditionBuilder from '../components/ConditionBuilder.vue';
import SelectField from '../components/SelectField.vue';
import type { Options } from '../components/selection';
import { tr } from '../host/words';
import FieldGrid from './FieldGrid.vue';
import InputField from './InputField.vue';

/** Builds a formula by pointing. Typing one is a shortcut. */
const props = defineProps<{ columns: AttributeProfile[] }>();
const formula = defineModel<string>({ required: true });

const KINDS = {
  arithmetic: tr('window.data.arithmetic'),
  sum: tr('window.data.sumSeveral'),
  mean: tr('window.data.meanSeveral'),
  log: tr('window.data.logScale'),
  standard: tr('window.data.standardDeviationsFrom'),
  condition: tr('window.data.yesNoCondition'),
  since: tr('window.data.yearsFromDate'),
};
const OPERATORS: Options = Object.entries({
  '+': tr('window.data.plus'),
  '-': tr('window.data.minus'),
  '*': tr('window.data.times'),
  '/': tr('window.data.divided'),
});
const parts = reactive<{
  kind?: keyof typeof KINDS;
  first?: string;
  operator: string;
  second?: string;
  number?: number;
  several: string[];
  day?: string;
}>({
  kind: formula.value === '' ? 'arithmetic' : undefined,
  operator: '+',
  several: [],
});
const numeric = computed((): Options =>
  props.columns.filter(({ kind }) => kind !== 'text').map((one) => [one.formula, one.name]),
);

function built(): string | undefined {
  const { kind, first, operator, several, day } = parts;
  const second = parts.second ?? parts.number;
  if (kind === 'sum') return several.join(' + ');
  if (kind === 'mean') return several.length > 0 ? `(${several.join(' + ')}) / ${several.length}` : '';
  if (kind === 'log') return first && `log(1 + ${first})`;
  if (kind === 'standard') return first && `(${first} - mean(${first})) / sd(${first})`;
  if (kind === 'since') return first && day && `date(${day.split('-').map(Number).join(', ')}) - ${first}`;
  return kind === 'arithmetic' && first && second !== undefined ? `${first} ${operator} ${second}` : '';
}
watch(parts, () => (formula.value = built() ?? ''), { flush: 'sync' });
</script>

<template>
  <FieldGrid>
    <SelectField v-model="parts.kind" :label="tr('window.data.workOut')" :options="Object.entries(KINDS)" required />
  </FieldGrid>
  <template v-if="parts.kind === 'condition'">
    <ConditionBuilder v-model="formula" :attributes="columns" />
    <slot />
  </template>
  <template v-else>
    <FieldGrid v-if="parts.kind">
      <SelectField
        v-if="parts.kind === 'sum' || parts.kind === 'mean'"
        v-model="parts.several"
        class="wide"
        :label="tr('window.data.columns')"
        :options="numeric"
        multiple
        required
      />
      <SelectField v-else v-model="parts.first" :label="tr('window.data.column')" :options="numeric" required />
      <template v-if="parts.kind === 'arithmetic'">
        <SelectField v-model="parts.operator" :label="tr('window.data.operation')" :options="OPERATORS" required />
        <SelectField v-model="parts.second" :label="tr('window.data.anotherColumn')" :options="numeric" />
        <InputField v-if="!parts.second" v-model="parts.number" :label="tr('window.data.number')" numeric />
      </template>
      <div v-if="parts.kind === 'since'" class="field">
        <span class="muted">{{ tr('window.data.until') }}</span>
        <el-input v-model="parts.day" type="date" :aria-label="tr('window.data.until')" />
      </div>
    </FieldGrid>
    <InputField
      :model-value="formula"
      :label="tr('window.data.formula')"
      @update:model-value="formula = $event ?? ''"
    />
  </template>
</template>
