<script setup lang="ts">
import { describeRules } from '@shared/admission/describe-rules';
import { mechanismSettings, reads } from '@shared/admission/mechanisms/registry';
import type { Rules } from '@shared/admission/rules-spec';
import { isRuleList } from '@shared/policy/rule-changes/spec';
import { sentenceCase } from '@shared/text/message';
import { computed, shallowRef } from 'vue';
import { say, tr } from '../host/words';
import { itemsOf, RULE_KINDS, withItems, type RuleKind } from './rule-kinds';
import RuleDialog from './RuleDialog.vue';

const props = defineProps<{ rules: Rules }>();
const emit = defineEmits<{ change: [rules: Rules] }>();
const editing = shallowRef<{ kind: RuleKind; index: number }>();

const rows = computed(() =>
  RULE_KINDS.flatMap((kind) =>
    describeRules({ [kind.key]: props.rules[kind.key] })
      .slice(0, itemsOf(props.rules, kind).length)
      .map((text, index) => ({ kind, index, text: sentenceCase(text) })),
  ),
);
const addable = computed(() =>
  RULE_KINDS.filter(
    ({ key }) =>
      (isRuleList(key) || !props.rules[key]) && (reads(props.rules, key) || !mechanismSettings().includes(key)),
  ),
);

function add(key: string): void {
  const kind = RULE_KINDS.find((one) => one.key === key);
  editing.value = kind && { kind, index: itemsOf(props.rules, kind).length };
}

function rearrange(kind: RuleKind, change: (items: object[]) => object[]): void {
  emit('change', withItems(props.rules, kind, change(itemsOf(props.rules, kind))));
}

function save(rules: Rules): void {
  editing.value = undefined;
  emit('change', rules);
}
</script>

<template>
  <div class="stack tight">
    <div
      v-for="{ kind, index, text } in rows"
      :key="`${kind.key} ${index}`"
      class="item"
      role="group"
      :aria-label="`${kind.title} ${index + 1}`"
    >
      <p>{{ say(text) }}</p>
      <div class="row">
        <el-button link type="primary" @click="editing = { kind, index }">{{ tr('window.rules.change') }}</el-button>
        <el-button
          v-if="index > 0"
          link
          type="primary"
          @click="rearrange(kind, (all) => all.toSpliced(index - 1, 2, all[index], all[index - 1]))"
          >{{ tr('window.rules.moveUp') }}</el-button
        >
        <el-button link @click="rearrange(kind, (all) => all.toSpliced(index, 1))">{{
          tr('window.rules.remove')
        }}</el-button>
      </div>
    </div>
    <el-select
      :persistent="false"
      :model-value="undefined"
      :aria-label="tr('window.rules.addRule')"
      :placeholder="tr('window.rules.addRule')"
      @update:model-value="add"
    >
      <el-option v-for="{ key, title } in addable" :key="key" :value="key" :label="title" />
    </el-select>
    <RuleDialog v-if="editing" :rules="rules" v-bind="editing" @save="save" @close="editing = undefined" />
  </div>
</template>
