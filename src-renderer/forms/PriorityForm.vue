<script setup lang="ts">
import type { Award, Criterion, PriorityRule } from '@shared/admission/rules-spec';
import { computed, reactive } from 'vue';
import { tr } from '../host/words';
import { attributesOf, measureOptions } from './attributes';
import FormulaPicker from './FormulaPicker.vue';

const rule = defineModel<PriorityRule>({ required: true });
const picker = {
  options: measureOptions(),
  attributes: attributesOf('student', 'pair'),
  custom: tr('window.forms.whetherConditionHolds'),
};
const rows = computed<(Criterion | Award)[]>(() => rule.value.criteria ?? rule.value.points ?? []);

// Each row keeps its own half-built condition when rows move.
const keys = new Map<object, number>();
const keyOf = (row: object): number => keys.get(row) ?? keys.set(row, keys.size).size - 1;

function add(): void {
  rule.value.criteria?.push({ by: '', first: 'highest' });
  rule.value.points?.push({ for: '', points: 1 });
}

/** What each row was under the other kind, so that switching there and back loses nothing. */
const twins = new Map<object, Criterion | Award>();

function switched(row: Criterion | Award): Criterion | Award {
  const { name } = row;
  const twin = twins.get(row);
  const other = reactive(
    'by' in row
      ? { points: row.first === 'lowest' ? -1 : 1, ...twin, name, for: row.by }
      : { first: row.points < 0 ? ('lowest' as const) : firstFor(row.for), ...twin, name, by: row.for },
  );
  twins.set(other, row);
  keys.set(other, keyOf(row));
  return other;
}

function setKind(kind: unknown): void {
  Object.assign(rule.value, { criteria: undefined, points: undefined, [String(kind)]: rows.value.map(switched) });
}

function firstFor(formula: string): Criterion['first'] {
  return /^distance$/i.test(formula) ? 'lowest' : 'highest';
}

function setFormula(row: Criterion | Award, formula = ''): void {
  Object.assign(row, 'by' in row ? { by: formula, first: firstFor(formula) } : { for: formula });
}
</script>

<template>
  <el-radio-group
    :model-value="rule.points ? 'points' : 'criteria'"
    :aria-label="tr('window.forms.kindPriority')"
    @change="setKind"
  >
    <el-radio-button value="criteria">{{ tr('window.forms.criteriaOrder') }}</el-radio-button>
    <el-radio-button value="points">{{ tr('window.forms.pointsAddedUp') }}</el-radio-button>
  </el-radio-group>
  <p class="hint">
    {{ tr('window.forms.yesEarnsPoints', { ifYes: !!rule.points }) }}
  </p>
  <div v-for="(row, at) in rows" :key="keyOf(row)" class="stack tight">
    <FormulaPicker
      v-bind="picker"
      :model-value="'by' in row ? row.by : row.for"
      :label="tr('window.forms.pointsCriterion', { ifPoints: !!rule.points, at: at + 1 })"
      @update:model-value="setFormula(row, $event)"
    />
    <div class="row">
      <el-radio-group
        v-if="'by' in row"
        :model-value="row.first ?? 'highest'"
        size="small"
        :aria-label="tr('window.forms.whoGoesFirst')"
        @change="row.first = $event as Criterion['first']"
      >
        <el-radio-button value="highest">{{ tr('window.forms.highestYesFirst') }}</el-radio-button>
        <el-radio-button value="lowest">{{ tr('window.forms.lowestFirst') }}</el-radio-button>
      </el-radio-group>
      <el-input-number
        v-else
        v-model="row.points"
        size="small"
        :aria-label="tr('window.forms.numberPoints', { at: at + 1 })"
      />
      <el-input
        :model-value="row.name ?? ''"
        class="grow"
        size="small"
        :aria-label="tr('window.forms.name', { at: at + 1 })"
        :placeholder="tr('window.forms.nameReports')"
        @update:model-value="row.name = $event || undefined"
      />
      <el-button
        v-if="at > 0 && rule.criteria"
        link
        type="primary"
        @click="rows.splice(at - 1, 0, ...rows.splice(at, 1))"
        >{{ tr('window.forms.moveUp') }}</el-button
      >
      <el-button v-if="rows.length > 1" link @click="rows.splice(at, 1)">{{ tr('window.forms.remove2') }}</el-button>
    </div>
  </div>
  <div>
    <el-button @click="add">{{
      rule.points ? tr('window.forms.addPoints') : tr('window.forms.addCriterion')
    }}</el-button>
  </div>
</template>
