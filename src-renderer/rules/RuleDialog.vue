<script setup lang="ts">
import { InputError } from '@shared/contract/errors';
import { rulesSchema, type Rules } from '@shared/contract/rules-spec';
import { computed, ref } from 'vue';
import InlineNotice from '../components/InlineNotice.vue';
import { call } from '../host/call';
import { messageOf } from '../host/feedback';
import { itemsOf, withItems, type RuleKind } from './rule-kinds';

/** Edits one rule. It is saved only once it has been checked against the others and the data. */
const props = defineProps<{ rules: Rules; kind: RuleKind; index: number }>();
const emit = defineEmits<{ save: [rules: Rules]; close: [] }>();

const items = itemsOf(props.rules, props.kind);
const draft = ref<object>(JSON.parse(JSON.stringify(items[props.index] ?? props.kind.blank)));
const checked = computed(() =>
  rulesSchema.safeParse(withItems(props.rules, props.kind, items.toSpliced(props.index, 1, draft.value))),
);
const error = ref('');
const checking = ref(false);

async function submit(): Promise<void> {
  const rules = checked.value.data;
  if (!rules) return;
  [checking.value, error.value] = [true, ''];
  try {
    await call('rules.check', { rules });
    emit('save', rules);
  } catch (failure) {
    // A key in the study file means nothing here, but a cell in a data file does.
    const problem = failure instanceof InputError && !failure.problem.place?.file && failure.problem;
    error.value = problem ? `${problem.cause} ${problem.remedy}` : messageOf(failure);
  }
  checking.value = false;
}
</script>

<template>
  <el-dialog
    :model-value="true"
    :title="kind.title"
    width="600"
    top="6vh"
    append-to-body
    :close-on-click-modal="false"
    @close="emit('close')"
  >
    <div class="stack">
      <p class="muted">{{ kind.help }}</p>
      <component :is="kind.form" v-model="draft" />
      <InlineNotice v-if="error" tone="error">{{ error }}</InlineNotice>
    </div>
    <template #footer>
      <div class="row">
        <span class="hint grow">{{ checked.success ? '' : 'Fill in the fields above to save.' }}</span>
        <el-button @click="emit('close')">Cancel</el-button>
        <el-button type="primary" :disabled="!checked.success" :loading="checking" @click="submit">Save rule</el-button>
      </div>
    </template>
  </el-dialog>
</template>
