<script setup lang="ts">
import type { AttributeProfile } from '@shared/market/data-profile';
import { ref, watch } from 'vue';
import { tr } from '../host/words';
import { formulaOf, testsFor, type Condition, type Test } from './conditions';
import { conditionsOf } from './read-conditions';

/** Builds a yes-or-no formula by pointing. Typing one is a shortcut, and the way to one that pointing cannot give. */
const props = defineProps<{ attributes: AttributeProfile[] }>();
const formula = defineModel<string>({ required: true });
const saved = conditionsOf(formula.value, props.attributes);
const conditions = ref<Condition[]>(saved?.conditions ?? [{}]);
const join = ref<'and' | 'or'>(saved?.join ?? 'and');
const typing = ref(formula.value !== '' && !saved);

watch([conditions, join], () => (formula.value = formulaOf(conditions.value, join.value, props.attributes)), {
  deep: true,
});

const needs = (condition: Condition): Test['needs'] =>
  testsFor(condition, props.attributes).find(({ label }) => label === condition.test)?.needs;
const levelsOf = ({ attribute }: Condition): string[] =>
  props.attributes.find((one) => one.formula === attribute)?.levels ?? [];

function choose(at: number, attribute: string): void {
  conditions.value[at] = { attribute, test: testsFor({ attribute }, props.attributes)[0].label };
}

function switchMode(): void {
  const typed = typing.value && conditionsOf(formula.value, props.attributes);
  if (typed) [conditions.value, join.value] = [typed.conditions, typed.join];
  typing.value = !typing.value;
  if (!typing.value) formula.value = formulaOf(conditions.value, join.value, props.attributes);
}
</script>

<template>
  <div class="stack tight">
    <el-input
      v-if="typing"
      v-model="formula"
      :aria-label="tr('window.components.formula')"
      :placeholder="tr('window.components.incomeFemale')"
    />
    <div v-for="(condition, at) in typing ? [] : conditions" :key="at" class="row">
      <el-select v-if="at > 0" v-model="join" class="join" :aria-label="tr('window.components.join')">
        <el-option value="and" :label="tr('window.components.and')" />
        <el-option value="or" :label="tr('window.components.or')" />
      </el-select>
      <el-select
        :model-value="condition.attribute"
        class="part"
        :aria-label="tr('window.components.attribute')"
        :placeholder="tr('window.components.attribute')"
        filterable
        @update:model-value="choose(at, $event)"
      >
        <el-option
          v-for="one in attributes"
          :key="one.formula"
          :value="one.formula"
          :label="one.formula.replaceAll('`', '')"
        />
      </el-select>
      <el-select
        v-if="condition.attribute"
        v-model="condition.test"
        class="part"
        :aria-label="tr('window.components.test')"
      >
        <el-option v-for="{ label } in testsFor(condition, attributes)" :key="label" :value="label" :label="label" />
      </el-select>
      <el-select
        v-if="needs(condition) === 'level'"
        v-model="condition.value"
        class="part"
        :aria-label="tr('window.components.value')"
        :placeholder="tr('window.components.value')"
        filterable
        allow-create
      >
        <el-option v-for="one in levelsOf(condition)" :key="one" :value="one" :label="one" />
      </el-select>
      <el-input-number
        v-else-if="needs(condition)"
        :model-value="condition.value as number"
        class="part"
        :aria-label="tr('window.components.value')"
        :controls="false"
        @update:model-value="condition.value = $event ?? undefined"
      />
      <span v-if="needs(condition) === 'percent'">%</span>
      <el-button v-if="at > 0" link @click="conditions.splice(at, 1)">{{ tr('window.components.remove') }}</el-button>
    </div>
    <div class="row">
      <el-button v-if="!typing" link type="primary" @click="conditions.push({})">{{
        tr('window.components.addCondition')
      }}</el-button>
      <el-button link type="primary" @click="switchMode">{{
        typing ? tr('window.components.buildPointing') : tr('window.components.typeFormula')
      }}</el-button>
    </div>
  </div>
</template>

<style scoped>
.part {
  flex: 1 1 110px;
  width: auto;
}
.join {
  width: 76px;
}
</style>
