<script setup lang="ts">
import { dryRunBlocks } from '@shared/analyses/dry-run/describe';
import { DEFAULT_MARKETS, type DryRunSpec } from '@shared/models/dry-run-spec';
import type { ModelSpec } from '@shared/models/keys';
import { estimatorFor, modelBehind } from '@shared/models/registry';
import { choice, named, type Fields } from '@shared/settings/fields';
import { computed, shallowRef } from 'vue';
import BlockList from '../components/BlockList.vue';
import ResultStatus from '../components/ResultStatus.vue';
import FieldList from '../forms/FieldList.vue';
import { tr } from '../host/words';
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
const BEHAVIOURS = [
  { value: 'truthful', label: tr('window.preferences.listHonestly') },
  { value: 'adapt', label: tr('window.preferences.playTodaysRules') },
];
const fields = computed<Fields>(() => {
  const scenarios = named(project.study.scenarios.map(({ name }) => name));
  const { behaviours } = (fit.value ? modelBehind(fit.value) : method.value).dryRun ?? {};
  const row: Fields = [
    {
      type: 'whole',
      key: 'markets',
      label: tr('window.preferences.marketsSimulate'),
      usual: DEFAULT_MARKETS,
      least: 2,
      most: 1000,
      step: 1,
    },
    !method.value.cannotSimulate &&
      choice(
        'scenario',
        tr('window.preferences.policyEffectRecover'),
        scenarios,
        scenarios.length > 0 ? tr('window.preferences.none') : tr('window.preferences.addScenarioPolicies'),
      ),
    behaviours &&
      choice(
        'behaviour',
        tr('window.preferences.simulatedFamilies'),
        BEHAVIOURS,
        tr('window.preferences.methodAssumes'),
      ),
  ];
  return [
    { type: 'row', fields: row },
    method.value.dryRun?.quickFit && {
      type: 'tick',
      key: 'quick',
      label: tr('window.preferences.saveTimeUse'),
    },
  ];
});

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
    <summary>{{ tr('window.preferences.dryRunWould') }}</summary>
    <section class="stack body" :aria-label="tr('window.preferences.dryRun')">
      <p class="hint">{{ tr('window.preferences.seatwiseMakesUp') }}</p>
      <FieldList :fields="fields" :of="spec" @change="set" />
      <KnownValues
        :coefficients="result?.coefficients ?? fit?.coefficients ?? []"
        :values="spec.truth ?? []"
        @change="set({ truth: $event })"
      />
      <div class="row">
        <el-button type="primary" plain :disabled="model.student.length === 0 || !!project.job(key)" @click="run">
          {{
            project.resultState(key)?.resumable && !project.job(key)
              ? tr('window.preferences.resumeDryRun')
              : tr('window.preferences.startDryRun')
          }}
        </el-button>
        <el-button v-if="model.dryRun" link @click="emit('change', { ...model, dryRun: undefined })">{{
          tr('window.preferences.removeDryRun')
        }}</el-button>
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
</style>
