<script setup lang="ts">
import type { DataProfile } from '@shared/market/data-profile';
import { dataAtHand } from '@shared/models/advice';
import type { ModelSpec } from '@shared/models/keys';
import { estimatorFor, MODELS } from '@shared/models/registry';
import { computed } from 'vue';
import NameInput from '../components/NameInput.vue';
import { say, tr } from '../host/words';
import { useApp } from '../stores/app';
import { useProject } from '../stores/project';
import { switchedTo } from './switch-method';

/** A model's method and name, which every estimator's form ends with. */
const props = defineProps<{ model: ModelSpec; profile: DataProfile }>();
const emit = defineEmits<{ change: [model: ModelSpec]; remove: [] }>();
const project = useProject();
const has = computed(() => dataAtHand(props.profile, project.study.rules));

const switchTo = (estimator: string): void =>
  emit('change', switchedTo(props.model, estimator, props.profile, useApp().state?.project?.path ?? ''));

const byDefault = computed(() => !!estimatorFor(props.model).ignoresFarHomes);
function ignoreFarHomes(on: unknown): void {
  emit('change', { ...props.model, farHomes: !!on === byDefault.value ? undefined : on ? 'ignore' : 'keep' });
}
</script>

<template>
  <el-checkbox
    v-if="profile.has.distance"
    :model-value="model.farHomes ? model.farHomes === 'ignore' : byDefault"
    @change="ignoreFarHomes"
  >
    {{ tr('window.preferences.ignoreImpossibleAddresses') }}
  </el-checkbox>
  <fieldset>
    <legend>{{ tr('window.preferences.method') }}</legend>
    <el-radio-group :model-value="model.estimator" class="stack" @update:model-value="switchTo($event as string)">
      <el-radio v-for="guide in MODELS.all" :key="guide.name" :value="guide.name" :disabled="!!guide.unavailable(has)">
        {{ say(guide.label) }}
        <p v-if="guide.name === model.estimator || guide.unavailable(has)" class="hint">
          {{ say(guide.unavailable(has) ?? guide.assumes) }}
        </p>
      </el-radio>
    </el-radio-group>
  </fieldset>
  <NameInput
    :name="model.name"
    :label="tr('window.preferences.modelName')"
    @rename="emit('change', { ...model, name: $event })"
  />
  <el-button link @click="emit('remove')">{{ tr('window.preferences.removeModel') }}</el-button>
</template>
