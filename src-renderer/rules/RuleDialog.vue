<script setup lang="ts">
import { rulesSchema } from '@shared/admission/rules-schema';
import type { Rules } from '@shared/admission/rules-spec';
import { placeFor } from '@shared/policy/rule-changes/changes';
import { beyondLimit } from '@shared/settings/number-limits';
import { computed, ref } from 'vue';
import FormDialog from '../components/FormDialog.vue';
import FieldList from '../forms/FieldList.vue';
import { call } from '../host/call';
import { say, tr } from '../host/words';
import { itemsOf, withItems, type RuleKind } from './rule-kinds';

/** Edits one rule. It is saved only once it has been checked against the others and the data. */
const props = defineProps<{ rules: Rules; kind: RuleKind; index: number }>();
const emit = defineEmits<{ save: [rules: Rules]; close: [] }>();

const items = itemsOf(props.rules, props.kind);
const draft = ref<object>(JSON.parse(JSON.stringify(items[props.index] ?? props.kind.blank ?? {})));
const checked = computed(() => {
  const isNew = props.index >= items.length;
  const at = isNew ? placeFor(props.kind.key, items, draft.value) : props.index;
  return rulesSchema.safeParse(withItems(props.rules, props.kind, items.toSpliced(at, isNew ? 0 : 1, draft.value)));
});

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
    :action="tr('window.rules.saveRule')"
    :complete="checked.success"
    :fault="say(beyondLimit(checked.error))"
    :submit="submit"
    @close="emit('close')"
  >
    <FieldList :fields="kind.fields()" :of="draft" @change="Object.assign(draft, $event)" />
  </FormDialog>
</template>
