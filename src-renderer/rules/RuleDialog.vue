<script setup lang="ts">
import { rulesSchema, type Rules } from '@shared/contract/rules-spec';
import { computed, ref } from 'vue';
import FormDialog from '../components/FormDialog.vue';
import { call } from '../host/call';
import { itemsOf, withItems, type RuleKind } from './rule-kinds';

/** Edits one rule. It is saved only once it has been checked against the others and the data. */
const props = defineProps<{ rules: Rules; kind: RuleKind; index: number }>();
const emit = defineEmits<{ save: [rules: Rules]; close: [] }>();

const items = itemsOf(props.rules, props.kind);
const draft = ref<object>(JSON.parse(JSON.stringify(items[props.index] ?? props.kind.blank)));
const checked = computed(() =>
  rulesSchema.safeParse(withItems(props.rules, props.kind, items.toSpliced(props.index, 1, draft.value))),
);

async function submit(): Promise<void> {
  const rules = checked.value.data;
  if (!rules) return;
  await call('rules.check', { rules });
  emit('save', rules);
}
</script>

<template>
  <FormDialog
    :title="kind.title"
    :help="kind.help"
    action="Save rule"
    :complete="checked.success"
    :submit="submit"
    @close="emit('close')"
  >
    <component :is="kind.form" v-model="draft" />
  </FormDialog>
</template>
