<script setup lang="ts">
import { dryRunBlocks } from '@shared/analyses/dry-run/describe';
import { DEFAULT_MARKETS, type DryRunSpec } from '@shared/models/dry-run-spec';
import type { ModelSpec } from '@shared/models/keys';
import { estimatorFor, modelBehind } from '@shared/models/registry';
import { computed, shallowRef } from 'vue';
import BlockList from '../components/BlockList.vue';
import ResultStatus from '../components/ResultStatus.vue';
import SelectField from '../components/SelectField.vue';
import { useProject } from '../stores/project';
import { useResult } from '../stores/results';
import KnownValues from './KnownValues.vue';

const props = defineProps<{ model: ModelSpec }>();
const emit = defineEmits<{ change: [model: ModelSpec] }>();
const project = useProject();
const key = computed(() => ({ kind: 'dry-run' as const, name: props.model.name }));
const method = computed(() => estimatorFor(props.model));
const result = useResult(() => key.value);
const fit = useResult(() => ({ kind: 'model', name: props.model.name }));

/** Settings join the study when it is first run, so that looking at them leaves nothing undone. */
const draft = shallowRef<DryRunSpec>({});
const spec = computed(
  () => props.model.dryRun ?? { quick: !!method.value.dryRun?.quickFit || undefined, ...draft.value },
);
const scenarios = computed(() => project.study.scenarios.map(({ name }): [string, string] => [name, name]));
const hasLists = computed(() => (fit.value ? modelBehind(fit.value) : method.value).dryRun?.behaviours);
const BEHAVIOURS: [string, string][] = [
  ['truthful', 'List honestly'],
  ['adapt', "Play today's rules"],
];

function set(changes: DryRunSpec): void {
  if (props.model.dryRun) emit('change', { ...props.model, dryRun: { ...spec.value, ...changes } });
  else draft.value = { ...draft.value, ...changes };
}

function run(): void {
  emit('change', { ...props.model, dryRun: spec.value });
  void project.run(key.value);
}
</script>

<template>
  <details class="card" :open="!!model.dryRun">
    <summary>Dry run: would this method find the truth in data like yours?</summary>
    <section class="stack body" aria-label="Dry run">
      <p class="hint">
        Seatwise makes up choices for your own students, schools and seats from known preferences, estimates the model
        again, and compares. Each market takes about as long as one estimate.
      </p>
      <div class="fields">
        <div class="field">
          <span class="muted">Markets to simulate</span>
          <el-input-number
            :model-value="spec.markets ?? DEFAULT_MARKETS"
            aria-label="Markets to simulate"
            :min="2"
            :max="1000"
            :precision="0"
            @change="set({ markets: $event ?? undefined })"
          />
        </div>
        <SelectField
          v-if="!method.cannotSimulate"
          label="Policy effect to recover"
          :options="scenarios"
          :placeholder="scenarios.length > 0 ? 'None' : 'Add a scenario in Policies first'"
          :model-value="spec.scenario"
          @update:model-value="set({ scenario: $event })"
        />
        <SelectField
          v-if="hasLists"
          label="Simulated families"
          :options="BEHAVIOURS"
          placeholder="As the method assumes"
          :model-value="spec.behaviour"
          @update:model-value="set({ behaviour: $event })"
        />
      </div>
      <el-checkbox
        v-if="method.dryRun?.quickFit"
        :model-value="!!spec.quick"
        @change="set({ quick: !!$event || undefined })"
      >
        Save time: use each market's best fit, and run no chains
      </el-checkbox>
      <KnownValues
        :coefficients="result?.coefficients ?? fit?.coefficients ?? []"
        :values="spec.truth ?? []"
        @change="set({ truth: $event })"
      />
      <div class="row">
        <el-button type="primary" plain :disabled="model.student.length === 0 || !!project.job(key)" @click="run">
          {{ project.resultState(key)?.resumable && !project.job(key) ? 'Resume the dry run' : 'Start the dry run' }}
        </el-button>
        <el-button v-if="model.dryRun" link @click="emit('change', { ...model, dryRun: undefined })"
          >Remove the dry run</el-button
        >
      </div>
      <ResultStatus :of="key" />
      <BlockList v-if="result" :blocks="dryRunBlocks(result)" />
    </section>
  </details>
</template>

<style scoped>
.body {
  margin-top: var(--space-3);
}
.fields {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(220px, 1fr));
  gap: var(--space-4);
}
</style>
