<script setup lang="ts">
import type { AttributeProfile } from '@shared/market/data-profile';
import { formulaInWords } from '@shared/market/describe/term-words';
import { parseFormula } from '@shared/market/formula/parse';
import { ref } from 'vue';
import ConditionBuilder from '../components/ConditionBuilder.vue';
import ConditionCount from '../components/ConditionCount.vue';

/** Yes-or-no conditions, each built in a dialog. */
const props = defineProps<{
  legend: string;
  hint: string;
  action: string;
  lead: string;
  rules: string[];
  attributes: AttributeProfile[];
  single?: boolean;
}>();
const emit = defineEmits<{ change: [rules: string[]] }>();
const draft = ref<string>();

function save(formula: string): void {
  parseFormula(formula);
  emit('change', [...new Set([...props.rules, formula.trim()])]);
  draft.value = undefined;
}
</script>

<template>
  <fieldset class="stack tight">
    <legend>{{ legend }}</legend>
    <p v-if="rules.length === 0" class="hint">{{ hint }}</p>
    <div v-for="(rule, at) in rules" :key="rule" class="row apart">
      <span class="grow">{{ formulaInWords(rule) }}</span>
      <el-button link :aria-label="`Remove ${formulaInWords(rule)}`" @click="emit('change', rules.toSpliced(at, 1))"
        >Remove</el-button
      >
    </div>
    <div v-if="!single || rules.length === 0">
      <el-button link type="primary" @click="draft = ''">{{ action }}</el-button>
    </div>
    <el-dialog
      v-if="draft !== undefined"
      :model-value="true"
      :title="lead"
      width="620"
      :close-on-click-modal="false"
      @close="draft = undefined"
    >
      <ConditionBuilder v-model="draft" :attributes="attributes" />
      <ConditionCount :formula="draft" side="student" />
      <template #footer>
        <div class="row">
          <span class="grow" />
          <el-button @click="draft = undefined">Cancel</el-button>
          <el-button type="primary" :disabled="!draft.trim()" @click="save(draft)">Save rule</el-button>
        </div>
      </template>
    </el-dialog>
  </fieldset>
</template>
