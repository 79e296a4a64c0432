<script setup lang="ts">
import type { EstimatorName, ModelSpec } from '@shared/contract/model-spec';
import type { DataProfile } from '@shared/contract/profile';
import { GUIDES } from '@shared/estimation/guides';
import { modelBlocks } from '@shared/presentation/model';
import { computed } from 'vue';
import BlockList from '../components/BlockList.vue';
import EmptyState from '../components/EmptyState.vue';
import NameInput from '../components/NameInput.vue';
import ResultStatus from '../components/ResultStatus.vue';
import { useProject } from '../stores/project';
import { useResult } from '../stores/results';
import TermPicker from './TermPicker.vue';

const props = defineProps<{ model: ModelSpec; profile: DataProfile }>();
const emit = defineEmits<{ change: [model: ModelSpec]; remove: [] }>();
const project = useProject();
const key = computed(() => ({ kind: 'model' as const, name: props.model.name }));
const result = useResult(() => key.value);
const blocks = computed(() => (result.value ? modelBlocks(result.value, props.profile.attributes) : []));
const started = computed(() => result.value || project.job(key.value) || project.resultState(key.value)?.error);

function set(changes: Partial<ModelSpec>): void {
  emit('change', { ...props.model, ...changes });
}
</script>

<template>
  <div class="split">
    <section class="card stack">
      <TermPicker :terms="model.student" :attributes="profile.attributes" @change="set({ student: $event })" />
      <el-button type="primary" :disabled="model.student.length === 0 || !!project.job(key)" @click="project.run(key)"
        >Estimate</el-button
      >
      <fieldset>
        <legend>Method</legend>
        <el-radio-group
          :model-value="model.estimator"
          class="stack"
          @update:model-value="set({ estimator: $event as EstimatorName })"
        >
          <el-radio
            v-for="(guide, name) in GUIDES"
            :key="name"
            :value="name"
            :disabled="!!guide.unavailable(profile.has)"
          >
            {{ guide.label }}
            <p class="hint">{{ guide.unavailable(profile.has) ?? guide.assumes }}</p>
          </el-radio>
        </el-radio-group>
      </fieldset>
      <NameInput :name="model.name" label="Model name" @rename="set({ name: $event })" />
      <el-button link @click="emit('remove')">Remove this model</el-button>
    </section>
    <section v-if="started" class="card stack">
      <ResultStatus :of="key" />
      <BlockList :blocks="blocks" />
    </section>
    <EmptyState
      v-else
      title="Tick some terms, then press Estimate"
      text="Seatwise works out how much each one mattered in the choices that families made."
    />
  </div>
</template>
