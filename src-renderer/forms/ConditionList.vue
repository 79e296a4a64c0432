<script setup lang="ts">
import { formulaInWords } from '@shared/market/describe/term-words';
import { parseFormula } from '@shared/market/formula/parse';
import type { Field } from '@shared/settings/fields';
import { computed, ref } from 'vue';
import ConditionBuilder from '../components/ConditionBuilder.vue';
import ConditionCount from '../components/ConditionCount.vue';
import { say, tr } from '../host/words';
import { attributesOf } from './attributes';

/** Yes-or-no conditions, each built in a dialog. */
const props = defineProps<{ field: Extract<Field, { type: 'conditions' }>; rules: string[] }>();
const emit = defineEmits<{ change: [rules: string[]] }>();
const attributes = computed(() =>
  props.field.studentsOnly ? attributesOf('student') : attributesOf('student', 'school', 'pair'),
);
const draft = ref<string>();

function save(formula: string): void {
  parseFormula(formula);
  emit('change', [...new Set([...props.rules, formula.trim()])]);
  draft.value = undefined;
}
</script>

<template>
  <fieldset class="stack tight">
    <legend>{{ say(field.label) }}</legend>
    <p v-if="rules.length === 0" class="hint">{{ say(field.hint) }}</p>
    <div v-for="(rule, at) in rules" :key="rule" class="row apart">
      <span class="grow">{{ say(formulaInWords(rule)) }}</span>
      <el-button
        link
        :aria-label="tr('window.forms.remove', { rule: formulaInWords(rule) })"
        @click="emit('change', rules.toSpliced(at, 1))"
        >{{ tr('window.forms.remove2') }}</el-button
      >
    </div>
    <div v-if="!field.single || rules.length === 0">
      <el-button link type="primary" @click="draft = ''">{{ say(field.action) }}</el-button>
    </div>
    <el-dialog
      v-if="draft !== undefined"
      :model-value="true"
      :title="say(field.lead)"
      width="620"
      :close-on-click-modal="false"
      @close="draft = undefined"
    >
      <ConditionBuilder v-model="draft" :attributes="attributes" />
      <ConditionCount :formula="draft" side="student" />
      <template #footer>
        <div class="row">
          <span class="grow" />
          <el-button @click="draft = undefined">{{ tr('window.forms.cancel') }}</el-button>
          <el-button type="primary" :disabled="!draft.trim()" @click="save(draft)">{{
            tr('window.forms.saveRule')
          }}</el-button>
        </div>
      </template>
    </el-dialog>
  </fieldset>
</template>
