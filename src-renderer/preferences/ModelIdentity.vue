<script setup lang="ts">
import type { EstimatorName, ModelSpec } from '@shared/contract/model-spec';
import type { DataProfile } from '@shared/contract/profile';
import { GUIDES } from '@shared/estimation/guides';
import { dataAtHand } from '@shared/estimation/recommend';
import { computed } from 'vue';
import NameInput from '../components/NameInput.vue';
import { useProject } from '../stores/project';
import { derivativeCheckOf } from './derivative-check';

/** A model's method and name, which every estimator's form ends with. */
const props = defineProps<{ model: ModelSpec; profile: DataProfile }>();
const emit = defineEmits<{ change: [model: ModelSpec]; remove: [] }>();
const project = useProject();
const has = computed(() => dataAtHand(props.profile, project.study.rules));

/** One method's options mean nothing to another, and a logit has no use for a constant. */
function switchTo(estimator: EstimatorName): void {
  const { name, student, reference } = props.model;
  if (props.model.estimator === 'two-sided' && estimator === 'average-derivative')
    return emit('change', derivativeCheckOf(props.model, props.profile.attributes));
  emit('change', { name, estimator, reference, student: student.filter((term) => term !== '1') });
}
</script>

<template>
  <fieldset>
    <legend>Method</legend>
    <el-radio-group
      :model-value="model.estimator"
      class="stack"
      @update:model-value="switchTo($event as EstimatorName)"
    >
      <el-radio v-for="(guide, name) in GUIDES" :key="name" :value="name" :disabled="!!guide.unavailable(has)">
        {{ guide.label }}
        <p v-if="name === model.estimator || guide.unavailable(has)" class="hint">
          {{ guide.unavailable(has) ?? guide.assumes }}
        </p>
      </el-radio>
    </el-radio-group>
  </fieldset>
  <NameInput :name="model.name" label="Model name" @rename="emit('change', { ...model, name: $event })" />
  <el-button link @click="emit('remove')">Remove this model</el-button>
</template>
