<script setup lang="ts">
import type { DataProfile } from '@shared/market/data-profile';
import { derivativeCheckOf } from '@shared/models/average-derivative/from-two-sided';
import { modelBlocks } from '@shared/models/common/describe';
import { familyMenu, strategicMenu } from '@shared/models/common/term-options';
import { longFitNotice } from '@shared/models/duration';
import type { ModelSpec } from '@shared/models/model-spec';
import { computed, nextTick, useTemplateRef } from 'vue';
import BlockList from '../components/BlockList.vue';
import EmptyState from '../components/EmptyState.vue';
import ResultStatus from '../components/ResultStatus.vue';
import { useProject } from '../stores/project';
import { useResult } from '../stores/results';
import LogitOptions from './LogitOptions.vue';
import ModelIdentity from './ModelIdentity.vue';
import PaidSeatsOptions from './PaidSeatsOptions.vue';
import StrategicOptions from './StrategicOptions.vue';
import TermPicker from './TermPicker.vue';
import TwoSidedForm from './TwoSidedForm.vue';
import WithinReachOptions from './WithinReachOptions.vue';

const props = defineProps<{ model: ModelSpec; profile: DataProfile }>();
const emit = defineEmits<{ change: [model: ModelSpec]; add: [model: ModelSpec]; remove: [] }>();
const project = useProject();
const key = computed(() => ({ kind: 'model' as const, name: props.model.name }));
const result = useResult(() => key.value);
const blocks = computed(() => (result.value ? modelBlocks(result.value, props.profile.attributes, Infinity) : []));
const started = computed(() => result.value || project.wasStarted(key.value));
const idle = computed(() => props.model.student.length > 0 && !project.job(key.value));
const resumable = computed(() => !project.job(key.value) && project.resultState(key.value)?.resumable);
const wide = computed(() => ['two-sided', 'average-derivative'].includes(props.model.estimator));
const longWait = computed(() => longFitNotice(props.model, props.profile, project.study.rules));
const results = useTemplateRef('results');

/** Below a wide form, the progress would otherwise start out of sight. */
async function run(): Promise<void> {
  await project.run(key.value);
  await nextTick();
  if (wide.value) results.value?.scrollIntoView({ block: 'start' });
}
</script>

<template>
  <div :class="wide ? 'stack' : 'split'">
    <TwoSidedForm
      v-if="model.estimator === 'two-sided' || model.estimator === 'average-derivative'"
      :model="model"
      :profile="profile"
      @change="emit('change', $event)"
    >
      <template #run>
        <el-button type="primary" :disabled="!idle" @click="run">{{ resumable ? 'Resume' : 'Run' }}</el-button>
        <el-button
          v-if="model.estimator === 'two-sided' && result?.converged"
          @click="emit('add', { ...derivativeCheckOf(model, profile.attributes), name: `${model.name}, check` })"
        >
          Check without normal shocks
        </el-button>
        <p v-if="longWait" class="hint">{{ longWait }}</p>
        <p v-if="project.job(key)" class="hint">Running. Its progress is below.</p>
        <p v-else-if="resumable" class="hint">
          The last run stopped before it had settled. It goes on from where it was.
        </p>
      </template>
      <ModelIdentity :model="model" :profile="profile" @change="emit('change', $event)" @remove="emit('remove')" />
    </TwoSidedForm>
    <section v-else class="card stack">
      <TermPicker
        :terms="model.student"
        :menu="(model.estimator === 'strategic' ? strategicMenu : familyMenu)(profile.attributes)"
        @change="emit('change', { ...model, student: $event })"
      />
      <PaidSeatsOptions
        v-if="model.estimator === 'paid-seats'"
        :model="model"
        :profile="profile"
        @change="emit('change', $event)"
      />
      <StrategicOptions
        v-else-if="model.estimator === 'strategic'"
        :model="model"
        :profile="profile"
        :replicate-seconds="result?.strategic?.replicateSeconds"
        @change="emit('change', $event)"
      />
      <WithinReachOptions
        v-else-if="model.estimator === 'recommended' || model.estimator === 'within-reach'"
        :model="model"
        @change="emit('change', $event)"
      />
      <LogitOptions v-else :model="model" @change="emit('change', $event)" />
      <el-button type="primary" :disabled="!idle" @click="run">{{ resumable ? 'Resume' : 'Estimate' }}</el-button>
      <p v-if="longWait" class="hint">{{ longWait }}</p>
      <ModelIdentity :model="model" :profile="profile" @change="emit('change', $event)" @remove="emit('remove')" />
    </section>
    <section v-if="started" ref="results" aria-label="Results" class="card stack">
      <ResultStatus :of="key" />
      <BlockList :blocks="blocks" />
    </section>
    <EmptyState
      v-else
      :title="`Tick some terms, then press ${wide ? 'Run' : 'Estimate'}`"
      text="Seatwise works out how much each one mattered in the choices that families made."
    />
  </div>
</template>
