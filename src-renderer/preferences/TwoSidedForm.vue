<script setup lang="ts">
import type { DataProfile } from '@shared/market/data-profile';
import { isOneSided } from '@shared/market/describe/term-words';
import type { EnrolmentModel } from '@shared/models/average-derivative/from-two-sided';
import { schoolGroupings, twoSidedMenus } from '@shared/models/common/term-options';
import { computed } from 'vue';
import InlineNotice from '../components/InlineNotice.vue';
import ConditionList from './ConditionList.vue';
import ControlFunctionFields from './ControlFunctionFields.vue';
import DerivativeOptions from './DerivativeOptions.vue';
import IdentificationPanel from './IdentificationPanel.vue';
import SamplerOptions from './SamplerOptions.vue';
import ShifterFields from './ShifterFields.vue';
import TermPicker from './TermPicker.vue';

const props = defineProps<{ model: EnrolmentModel; profile: DataProfile }>();
const emit = defineEmits<{ change: [model: EnrolmentModel] }>();

const SIDES = [
  { side: 'student', other: 'school', who: 'Families', example: 'distance' },
  { side: 'school', other: 'student', who: 'Schools', example: 'a test score' },
] as const;

const attributes = computed(() => props.profile.attributes);
const menus = computed(() => twoSidedMenus(attributes.value));
const columns = computed(() =>
  SIDES.map((column) => {
    const terms = props.model[column.side] ?? [];
    const own = new Map(
      terms.map((term) => [term, isOneSided(term, props.model[column.other] ?? [], attributes.value)]),
    );
    return { ...column, terms, own, lacking: terms.length > 0 && ![...own.values()].includes(true) };
  }),
);
const groupings = computed(() => schoolGroupings(attributes.value));
const levels = computed(() => {
  const by = attributes.value.find(
    ({ owner, name, formula }) => owner === 'school' && [name, formula].includes(props.model.by ?? ''),
  );
  return by?.kind === 'binary' ? ['0', '1'] : (by?.levels ?? []);
});

function set(changes: Partial<EnrolmentModel>): void {
  emit('change', { ...props.model, ...changes } as EnrolmentModel);
}
</script>

<template>
  <div class="sides">
    <section
      v-for="{ side, who, example, terms, own, lacking } in columns"
      :key="side"
      class="card stack"
      :aria-label="menus[side].legend"
    >
      <TermPicker v-slot="{ term }" :terms="terms" :menu="menus[side]" @change="set({ [side]: $event })">
        <span v-if="own.get(term) !== undefined" class="tag" :class="{ own: own.get(term) }">{{
          own.get(term) ? `${who} only` : 'Both sides'
        }}</span>
      </TermPicker>
      <InlineNotice v-if="lacking" tone="warning">
        To tell the two sides apart, tick something that only {{ who.toLowerCase() }} care about, such as {{ example }}.
      </InlineNotice>
    </section>
  </div>
  <section class="card stack" aria-label="The market">
    <div class="sides">
      <div class="stack">
        <div class="field">
          <span class="label">Estimate separately for each</span>
          <el-select
            :model-value="model.by"
            aria-label="Estimate separately for each"
            placeholder="No: all schools alike"
            clearable
            @update:model-value="set({ by: $event, scales: undefined, reference: undefined })"
          >
            <el-option v-for="{ name } in groupings" :key="name" :value="name" :label="name" />
          </el-select>
        </div>
        <div v-if="model.by && model.estimator === 'two-sided'" class="field">
          <span class="label">Let unseen tastes vary more, or less, at</span>
          <el-select
            :model-value="model.scales"
            aria-label="Own shock scale"
            placeholder="None"
            multiple
            tag-type="primary"
            @update:model-value="set({ scales: $event })"
          >
            <el-option v-for="level in levels" :key="level" :value="level" :label="level" />
          </el-select>
          <p class="hint">Each gets its own shock scale. Leave one out as the yardstick.</p>
        </div>
        <el-checkbox :model-value="model.threshold ?? true" @change="set({ threshold: $event ? undefined : false })">
          Schools may turn a student away while seats remain
        </el-checkbox>
        <p class="hint">
          A school that must take everyone has “no” in the column mapped to “selects”, in the Data step.
        </p>
      </div>
      <div class="stack">
        <ConditionList
          legend="Schools closed to some students"
          hint="For example, a girls' school is closed where the student is a boy."
          action="Add a closing rule"
          lead="A school is closed to a student when"
          :rules="model.closed ?? []"
          :attributes="attributes"
          @change="set({ closed: $event })"
        />
        <ConditionList
          legend="Students from outside the market"
          hint="They fill seats, but their families' choices are not modelled."
          action="Say who they are"
          lead="A student is from outside when"
          single
          :rules="model.outsiders ? [model.outsiders] : []"
          :attributes="attributes.filter(({ owner }) => owner === 'student')"
          @change="
            set({
              outsiders: $event[0],
              correctOutsiders: ($event.length > 0 && model.estimator === 'two-sided') || undefined,
            })
          "
        />
        <el-checkbox
          v-if="model.outsiders && model.estimator === 'two-sided'"
          :model-value="model.correctOutsiders ?? false"
          @change="set({ correctOutsiders: !!$event })"
        >
          Allow for seeing only those whom a school accepted (recommended)
        </el-checkbox>
        <ControlFunctionFields
          v-if="model.estimator === 'two-sided'"
          :model="model"
          :attributes="attributes"
          @change="set"
        />
        <ShifterFields v-else :model="model" :attributes="attributes" @change="set" />
      </div>
    </div>
    <details>
      <summary>Method, name and {{ model.estimator === 'two-sided' ? 'time budget' : 'bandwidth' }}</summary>
      <div class="sides folded">
        <div class="stack"><slot /></div>
        <div class="stack">
          <SamplerOptions v-if="model.estimator === 'two-sided'" :model="model" @change="set" />
          <DerivativeOptions v-else :model="model" @change="set" />
        </div>
      </div>
    </details>
    <IdentificationPanel v-if="model.student.length > 0" :model="model" />
    <div class="row"><slot name="run" /></div>
  </section>
</template>

<style scoped>
.sides {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(300px, 1fr));
  gap: var(--space-4);
}
.card .sides {
  column-gap: calc(2 * var(--space-5) + var(--space-4));
}
.folded {
  margin-top: var(--space-3);
}
.tag {
  margin-left: var(--space-2);
  padding: 0 var(--space-2);
  border-radius: var(--radius);
  background: var(--page);
  color: var(--muted);
  font-size: var(--text-s);
  white-space: nowrap;
}
.tag.own {
  background: var(--accent-wash);
  color: var(--accent);
}
</style>
