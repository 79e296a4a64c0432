<script setup lang="ts">
import { reads } from '@shared/admission/mechanisms/registry';
import type { DataProfile } from '@shared/market/data-profile';
import { formulaInWords } from '@shared/market/describe/term-words';
import { familyMenu } from '@shared/models/common/term-options';
import type { PaidSeatsSpec } from '@shared/models/paid-seats/spec';
import { computed } from 'vue';
import InlineNotice from '../components/InlineNotice.vue';
import { numericOptions } from '../rules/attributes';
import OptionSelect from '../rules/fields/OptionSelect.vue';
import { useProject } from '../stores/project';

const props = defineProps<{ model: PaidSeatsSpec; profile: DataProfile }>();
const emit = defineEmits<{ change: [model: PaidSeatsSpec] }>();
const project = useProject();

const SOURCES = [
  { value: 'favourites', label: 'A survey of favourites' },
  { value: 'order-only', label: "A survey's order alone" },
  { value: 'unused', label: 'The submitted lists' },
];
const PAST = [
  { key: 'pastCutoffs', label: 'Past cutoffs, one column a year' },
  { key: 'pastPaidCutoffs', label: 'Past cutoffs of paid seats' },
] as const;

const rules = computed(() => project.study.rules);
const feeTerms = computed(() => props.model.fee ?? ['1']);
const traits = computed(() => {
  const offered = familyMenu(props.profile.attributes).traits;
  const typed = feeTerms.value.filter((term) => term !== '1' && !offered.some(({ formula }) => formula === term));
  return [...offered, ...typed.map((formula) => ({ formula, label: formulaInWords(formula) }))];
});

function set(changes: Partial<PaidSeatsSpec>): void {
  emit('change', { ...props.model, ...changes });
}

function setPast(key: (typeof PAST)[number]['key'], columns: string[]): void {
  const cleared = key === 'pastCutoffs' ? { pastCutoffs: undefined, pastPaidCutoffs: undefined } : { [key]: undefined };
  set(columns.length > 0 ? { [key]: columns } : cleared);
}
</script>

<template>
  <InlineNotice v-if="!rules?.paidSeats || !reads(rules, 'paidSeats')" tone="warning">
    This method needs today's rules to have paid seats. Set them in the Rules step first.
  </InlineNotice>
  <fieldset class="stack tight">
    <legend>Do fees hurt some more than others?</legend>
    <el-select
      :model-value="feeTerms.filter((term) => term !== '1')"
      aria-label="Fees hurt differently by"
      placeholder="The same for everyone"
      multiple
      @update:model-value="set({ fee: $event.length > 0 ? ['1', ...$event] : undefined })"
    >
      <el-option v-for="{ formula, label } in traits" :key="formula" :value="formula" :label="label" />
    </el-select>
  </fieldset>
  <OptionSelect
    v-if="profile.has.survey || model.survey"
    :model-value="model.survey ?? 'favourites'"
    label="Learn tastes from"
    :options="SOURCES"
    @update:model-value="set({ survey: $event === 'favourites' ? undefined : ($event as PaidSeatsSpec['survey']) })"
  />
  <p v-else class="hint">Tastes come from the lists. If you have a survey ranking, add it in the Data step.</p>
  <fieldset class="stack tight">
    <legend>What did families expect?</legend>
    <div v-for="{ key, label } in model.pastCutoffs ? PAST : PAST.slice(0, 1)" :key="key" class="field">
      <span class="label">{{ label }}</span>
      <el-select
        :model-value="model[key] ?? []"
        :aria-label="label"
        placeholder="This year's cutoffs"
        multiple
        @update:model-value="setPast(key, $event)"
      >
        <el-option v-for="option in numericOptions('school')" :key="option.value" v-bind="option" />
      </el-select>
    </div>
    <div class="field">
      <span class="label">Spread of cutoffs, in points</span>
      <el-input-number
        :model-value="model.spread"
        aria-label="Spread of cutoffs, in points"
        placeholder="Work it out"
        :controls="false"
        :min="0"
        @update:model-value="set({ spread: $event || undefined })"
      />
    </div>
    <el-checkbox
      v-if="rules?.fallback"
      :model-value="!!model.outsideOption"
      @change="set({ outsideOption: $event ? true : undefined })"
    >
      Families may turn down a leftover school
    </el-checkbox>
  </fieldset>
</template>
