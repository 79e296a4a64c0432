<script setup lang="ts">
import { InputError } from '@shared/text/errors';
import { joined } from '@shared/text/message';
import { ref } from 'vue';
import { messageOf } from '../host/feedback';
import { say, tr } from '../host/words';
import { holdUnsaved } from '../stores/unsaved';
import InlineNotice from './InlineNotice.vue';

/** A form that stays open, and says why, when `submit` refuses what is in it. */
const props = defineProps<{
  title: string;
  help: string;
  action: string;
  complete: boolean;
  /** Why it is not complete, where that is more than an empty field. */
  fault?: string;
  submit(): void | Promise<void>;
  wide?: boolean;
}>();
const emit = defineEmits<{ close: [] }>();
const error = ref('');
const checking = ref(false);
holdUnsaved(() => true);

async function send(): Promise<void> {
  [checking.value, error.value] = [true, ''];
  try {
    await props.submit();
  } catch (failure) {
    // A key in the study file means nothing here, but a cell in a data file does.
    const problem = failure instanceof InputError && !failure.problem.place?.file && failure.problem;
    error.value = problem ? say(joined([problem.cause, problem.remedy], ' ')) : messageOf(failure);
  }
  checking.value = false;
}
</script>

<template>
  <el-dialog
    :model-value="true"
    :title="title"
    :width="wide ? 700 : 600"
    top="6vh"
    append-to-body
    :close-on-click-modal="false"
    @close="emit('close')"
  >
    <div class="stack">
      <p class="muted">{{ help }}</p>
      <slot />
      <InlineNotice v-if="fault || error" tone="error">{{ fault || error }}</InlineNotice>
    </div>
    <template #footer>
      <div class="row">
        <span class="hint grow">{{ complete || fault ? '' : tr('window.components.fillFieldsAbove') }}</span>
        <el-button @click="emit('close')">{{ tr('window.components.cancel') }}</el-button>
        <el-button type="primary" :disabled="!complete" :loading="checking" @click="send">{{ action }}</el-button>
      </div>
    </template>
  </el-dialog>
</template>
