<script setup lang="ts">
import { coefficientLabel } from '@shared/models/common/labels';
import type { KnownValue } from '@shared/models/dry-run-spec';
import type { Coefficient } from '@shared/models/result';
import { computed } from 'vue';
import SelectField from '../components/SelectField.vue';
import { say, tr } from '../host/words';

/** The coefficients that a dry run takes from the analyst, and not from the real data. */
const props = defineProps<{ coefficients: Pick<Coefficient, 'side' | 'term' | 'level'>[]; values: KnownValue[] }>();
const emit = defineEmits<{ change: [values: KnownValue[]] }>();

const options = computed(() =>
  props.coefficients
    .map((one, at): [string, string] => [String(at), say(coefficientLabel(one))])
    .filter(([, label]) => !props.values.some((one) => say(coefficientLabel(one)) === say(label))),
);

function add(at: string): void {
  const { side, term, level } = props.coefficients[Number(at)];
  emit('change', [...props.values, { side, term, level, value: side === 'scale' ? 1 : 0 }]);
}
</script>

<template>
  <div v-if="coefficients.length + values.length > 0" class="stack tight known">
    <SelectField
      :label="tr('window.preferences.setTrueValue')"
      :options="options"
      :placeholder="tr('window.preferences.otherwiseEachComes')"
      :model-value="undefined"
      @update:model-value="add"
    />
    <div v-for="(one, at) in values" :key="say(coefficientLabel(one))" class="row">
      <span class="grow">{{ say(coefficientLabel(one)) }}</span>
      <el-input-number
        :model-value="one.value"
        :aria-label="tr('window.preferences.trueValue', { coefficientLabel: coefficientLabel(one) })"
        :step="0.1"
        @change="emit('change', values.with(at, { ...one, value: $event ?? 0 }))"
      />
      <el-button
        link
        :aria-label="tr('window.preferences.remove', { coefficientLabel: coefficientLabel(one) })"
        @click="emit('change', values.toSpliced(at, 1))"
        >{{ tr('window.preferences.remove2') }}</el-button
      >
    </div>
  </div>
</template>

<style scoped>
.known {
  max-width: 70ch;
}
</style>
