<script setup lang="ts">
import type { DataProfile } from '@shared/market/data-profile';
import { BELIEF_WORDS } from '@shared/models/strategic/belief-words';
import { STRATEGIC_DEFAULTS, type BeliefsName, type StrategicSpec } from '@shared/models/strategic/spec';
import { DEFAULT_MINUTES } from '@shared/models/two-sided/spec';
import type { Warning } from '@shared/text/errors';
import { duration } from '@shared/text/format';
import { computed, ref, watch } from 'vue';
import InlineNotice from '../components/InlineNotice.vue';
import { call } from '../host/call';
import { attributesOf, numericOptions, optionsOf } from '../rules/attributes';
import OptionSelect from '../rules/fields/OptionSelect.vue';
import { useProject } from '../stores/project';

/** `replicateSeconds` is from the last run, if there was one. */
const props = defineProps<{ model: StrategicSpec; profile: DataProfile; replicateSeconds?: number }>();
const emit = defineEmits<{ change: [model: StrategicSpec] }>();
const project = useProject();

const REPLICATES = 50;
const BELIEFS = Object.entries(BELIEF_WORDS).map(([value, { label }]) => ({ value, label }));
const PRIORS = [{ value: 'paper', label: 'As in the paper: shrinks the shocks' }];

const beliefs = computed(() => props.model.beliefs ?? STRATEGIC_DEFAULTS.beliefs);
const numeraires = computed(() => numericOptions('pair', 'school'));
const years = computed(() => optionsOf(attributesOf('student').filter(({ name }) => name !== 'segment')));
const programmes = computed(() =>
  optionsOf(attributesOf('school').filter(({ name }) => name !== 'school' && name !== 'segment')),
);
const notices = ref<Warning[]>([]);
const cautions = computed(() => notices.value.filter(({ code }) => code !== 'bootstrap-time'));
const bootstrapTime = computed(() => {
  const { replicateSeconds: each, model } = props;
  if (each === undefined) return notices.value.find(({ code }) => code === 'bootstrap-time')?.message;
  return `It would add about ${duration(each * (model.bootstrap ?? REPLICATES))} on one core, shared among the cores that you have.`;
});

/** What would stop the run, said before it starts. */
const problem = ref('');
watch(
  () => JSON.stringify([props.model, project.study.rules]),
  async (_, __, onCleanup) => {
    let current = true;
    onCleanup(() => (current = false));
    // With no terms yet, a stand-in lets the rules and the data be checked.
    const student = props.model.student.length > 0 ? props.model.student : ['1'];
    const found = await call('model.check', {
      model: { ...props.model, student, bootstrap: props.model.bootstrap ?? REPLICATES },
    }).catch((error: Error) => error);
    if (current) [problem.value, notices.value] = found instanceof Error ? [found.message, []] : ['', found.notices];
  },
  { immediate: true },
);

function set(changes: Partial<StrategicSpec>): void {
  emit('change', { ...props.model, ...changes });
}
</script>

<template>
  <div class="stack tight">
    <OptionSelect
      :model-value="beliefs"
      label="How did families choose?"
      :options="BELIEFS"
      @update:model-value="set({ beliefs: $event as BeliefsName })"
    />
    <p class="hint">{{ BELIEF_WORDS[beliefs].assumes }}</p>
  </div>
  <OptionSelect
    v-if="beliefs === 'mixture'"
    :model-value="model.sincereBy?.[0] ?? null"
    label="The share who are sincere differs by"
    none="Nothing"
    :options="optionsOf(attributesOf('student').filter(({ kind }) => kind === 'binary'))"
    @update:model-value="set({ sincereBy: $event ? [$event] : undefined })"
  />
  <div class="stack tight">
    <OptionSelect
      :model-value="model.numeraire ?? (profile.has.distance ? STRATEGIC_DEFAULTS.numeraire : null)"
      label="Measure tastes against this cost"
      :options="numeraires"
      @update:model-value="set({ numeraire: $event ?? undefined })"
    />
    <p class="hint">It is always in the model, ticked or not.</p>
  </div>
  <OptionSelect
    :model-value="model.year"
    label="Pool the years in"
    :none="profile.segments ? 'The segments' : 'One year only'"
    :options="years"
    @update:model-value="set({ year: $event ?? undefined })"
  />
  <OptionSelect
    v-if="profile.segments || model.programme"
    :model-value="model.programme"
    label="Match schools across years by"
    none="The terms"
    :options="programmes"
    @update:model-value="set({ programme: $event ?? undefined })"
  />
  <div class="stack tight">
    <el-checkbox :model-value="!!model.bootstrap" @change="set({ bootstrap: $event ? REPLICATES : undefined })">
      Allow for error in the chances (bootstrap)
    </el-checkbox>
    <el-input-number
      v-if="model.bootstrap"
      :model-value="model.bootstrap"
      aria-label="Bootstrap replicates"
      :min="10"
      :max="2000"
      :step="10"
      :precision="0"
      @change="set({ bootstrap: $event ?? undefined })"
    />
    <p class="hint">{{ bootstrapTime }}</p>
  </div>
  <details>
    <summary>Prior and time budget</summary>
    <div class="stack">
      <OptionSelect
        :model-value="model.prior === 'paper' ? 'paper' : null"
        label="Prior"
        none="Weak (recommended)"
        :options="PRIORS"
        @update:model-value="set({ prior: $event ? 'paper' : undefined })"
      />
      <div class="field">
        <span class="label">Stop after this many minutes</span>
        <el-input-number
          :model-value="model.minutes ?? DEFAULT_MINUTES"
          aria-label="Stop after this many minutes"
          :min="0.01"
          :max="100000"
          :step="10"
          @change="set({ minutes: $event ?? undefined })"
        />
      </div>
    </div>
  </details>
  <InlineNotice v-if="problem" tone="warning">{{ problem }}</InlineNotice>
  <InlineNotice v-for="{ code, message } in cautions" :key="code" tone="info">{{ message }}</InlineNotice>
</template>
