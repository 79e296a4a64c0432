<script setup lang="ts">
import { describeStep } from '@shared/market/describe/data-steps';
import type { Step, StepName } from '@shared/market/input/step-spec';
import { computed, ref } from 'vue';
import { say, tr } from '../host/words';
import type { Draft } from './draft';
import { STEP_FORMS } from './step-forms';
import StepDialog from './StepDialog.vue';
import { useWizard } from './wizard';

const draft = defineModel<Draft>({ required: true });
const wizard = useWizard();
const steps = computed(() => draft.value.spec.steps ?? []);
const offered = computed(() =>
  Object.entries(STEP_FORMS).filter(([, { only }]) => !only || only === draft.value.table),
);
const editing = ref<{ at: number; step: Partial<Step> }>();

function put(at: number, count: number, ...added: Step[]): void {
  draft.value.spec.steps = steps.value.toSpliced(at, count, ...added);
}

function save(step: Step): void {
  put(editing.value?.at ?? 0, 1, step);
  editing.value = undefined;
  // A file that was dropped in to be joined needs no card of its own.
  const spare = ({ table, spec }: Draft): boolean =>
    step.step === 'join' &&
    spec.file === step.file &&
    spec.file !== draft.value.spec.file &&
    (!table || table === draft.value.table);
  wizard.drafts.filter(spare).forEach(wizard.remove);
}
</script>

<template>
  <div class="stack tight">
    <ol v-if="steps.length > 0" :aria-label="tr('window.data.preparationSteps')">
      <li v-for="(step, at) in steps" :key="at" class="row">
        <span class="count" aria-hidden="true">{{ at + 1 }}</span>
        <div class="grow">
          <p>{{ say(describeStep(step)) }}</p>
          <p class="hint">{{ say(draft.preview?.outcomes[at]) }}</p>
        </div>
        <el-button
          v-if="at > 0"
          link
          :aria-label="tr('window.data.moveStepUp', { at: at + 1 })"
          @click="put(at - 1, 2, step, steps[at - 1])"
          >{{ tr('window.data.moveUp') }}</el-button
        >
        <el-button
          link
          type="primary"
          :aria-label="tr('window.data.editStep', { at: at + 1 })"
          @click="editing = { at, step }"
          >{{ tr('window.data.edit') }}</el-button
        >
        <el-button link :aria-label="tr('window.data.removeStep', { at: at + 1 })" @click="put(at, 1)">{{
          tr('window.data.remove')
        }}</el-button>
      </li>
    </ol>
    <div class="row">
      <el-dropdown
        trigger="click"
        :persistent="false"
        @command="editing = { at: steps.length, step: { step: $event as StepName } as Step }"
      >
        <el-button>{{ tr('window.data.addStep') }}</el-button>
        <template #dropdown>
          <el-dropdown-menu>
            <el-dropdown-item v-for="[name, { title }] in offered" :key="name" :command="name">{{
              title
            }}</el-dropdown-item>
          </el-dropdown-menu>
        </template>
      </el-dropdown>
      <span class="hint">{{ tr('window.data.filterJoinRecode') }}</span>
    </div>
    <StepDialog
      v-if="editing"
      :draft="draft"
      :at="editing.at"
      :initial="editing.step"
      @save="save"
      @close="editing = undefined"
    />
  </div>
</template>

<style scoped>
ol {
  margin: 0 0 var(--space-1);
  padding: 0;
}
li {
  padding: var(--space-2) 0;
  border-bottom: 1px solid var(--line);
  overflow-wrap: anywhere;
}
.count {
  width: var(--space-5);
  border-radius: 50%;
  background: var(--accent-wash);
  color: var(--accent);
  font-size: var(--text-s);
  line-height: var(--space-5);
  text-align: center;
}
</style>
