<script setup lang="ts">
import { STATISTIC_WORDS } from '@shared/market/describe/data-steps';
import type { DataProblem } from '@shared/market/input/data-problems';
import { sourceOf } from '@shared/market/input/source-spec';
import { STATISTICS, type StepOf } from '@shared/market/input/step-spec';
import type { FilePreview } from '@shared/study/api/data-api';
import { computed, ref, shallowRef, watch } from 'vue';
import SelectField from '../components/SelectField.vue';
import { tr } from '../host/words';
import FieldGrid from './FieldGrid.vue';
import FileButton from './FileButton.vue';
import { columnOptions, plainOptions } from './labels';
import ProblemList from './ProblemList.vue';
import ReadingFields from './ReadingFields.vue';
import { problemOf, useWizard } from './wizard';

defineProps<{ columns: string[] }>();
const step = defineModel<StepOf<'join'>>({ required: true });
const wizard = useWizard();
const other = shallowRef<FilePreview>();
const problems = ref<DataProblem[]>([]);
const keys = ref<(string | undefined)[][]>(step.value.on ? Object.entries(step.value.on) : [[]]);
const header = computed(() => other.value?.header ?? []);

watch(
  keys,
  () => (step.value.on = keys.value.every(([here, there]) => here && there) ? Object.fromEntries(keys.value) : {}),
  { deep: true },
);
watch(
  () => JSON.stringify(sourceOf(step.value)),
  async () => {
    try {
      [other.value, problems.value] = [
        step.value.file ? await wizard.peek({ spec: sourceOf(step.value) }) : undefined,
        [],
      ];
    } catch (error) {
      [other.value, problems.value] = [undefined, [problemOf(error)]];
    }
  },
  { immediate: true },
);

async function choose([file]: File[]): Promise<void> {
  await wizard.stage(file);
  step.value.file = file.name;
}
</script>

<template>
  <FieldGrid>
    <SelectField
      v-model="step.file"
      class="wide"
      :label="tr('window.data.otherFile')"
      :options="plainOptions(wizard.files)"
      required
    />
    <FileButton @files="choose">{{ tr('window.data.chooseAnotherFile') }}</FileButton>
  </FieldGrid>
  <ProblemList :problems="problems" tone="error" @fix="(_, fix) => Object.assign(step, fix.source)" />
  <template v-if="other">
    <FieldGrid v-for="(key, at) in keys" :key="at">
      <SelectField
        v-model="key[0]"
        :label="at === 0 ? tr('window.data.column2') : tr('window.data.one')"
        :options="columnOptions(columns)"
        required
      />
      <SelectField
        v-model="key[1]"
        :label="tr('window.data.matchesColumn')"
        :options="columnOptions(header)"
        required
      />
      <el-button v-if="at === 0" link type="primary" @click="keys.push([])">{{
        tr('window.data.matchAnotherToo')
      }}</el-button>
      <el-button v-else link @click="keys.splice(at, 1)">{{ tr('window.data.remove') }}</el-button>
    </FieldGrid>
    <FieldGrid>
      <SelectField
        v-model="step.take"
        :label="tr('window.data.columnsBring')"
        :options="plainOptions(header)"
        multiple
        :placeholder="tr('window.data.all')"
      />
      <SelectField
        v-model="step.unmatched"
        :label="tr('window.data.rowNoMatch')"
        :options="[['leave-out', tr('window.data.leftOut')]]"
        :placeholder="tr('window.data.staysBlanks')"
      />
      <SelectField
        v-model="step.combine"
        :label="tr('window.data.severalMatchesTake')"
        :options="STATISTICS.map((one) => [one, STATISTIC_WORDS[one]])"
        :placeholder="tr('window.data.theyMustAgree')"
      />
    </FieldGrid>
  </template>
  <ReadingFields v-if="step.file" :model-value="step" :reading="other?.reading" />
</template>
