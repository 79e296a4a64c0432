<script setup lang="ts">
import type { Award, Criterion, PriorityRule } from '@shared/admission/rules-spec';
import { computed, reactive } from 'vue';
import { attributesOf, measureOptions } from './attributes';
import FormulaPicker from './FormulaPicker.vue';

const rule = defineModel<PriorityRule>({ required: true });
const picker = {
  options: measureOptions(),
  attributes: attributesOf('student', 'pair'),
  custom: 'Whether a condition holds…',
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
  <el-radio-group :model-value="rule.points ? 'points' : 'criteria'" aria-label="Kind of priority" @change="setKind">
    <el-radio-button value="criteria">Criteria, in order</el-radio-button>
    <el-radio-button value="points">Points, added up</el-radio-button>
  </el-radio-group>
  <p class="hint">
    {{
      rule.points
        ? 'A yes earns the points once. A number, such as a grade, is multiplied by them.'
        : 'Each criterion settles only the ties that the ones before it leave.'
    }}
    The lottery comes last.
  </p>
  <div v-for="(row, at) in rows" :key="keyOf(row)" class="stack tight">
    <FormulaPicker
      v-bind="picker"
      :model-value="'by' in row ? row.by : row.for"
      :label="`${rule.points ? 'Points for' : 'Criterion'} ${at + 1}`"
      @update:model-value="setFormula(row, $event)"
    />
    <div class="row">
      <el-radio-group
        v-if="'by' in row"
        :model-value="row.first ?? 'highest'"
        size="small"
        aria-label="Who goes first"
        @change="row.first = $event as Criterion['first']"
      >
        <el-radio-button value="highest">Highest, or yes, first</el-radio-button>
        <el-radio-button value="lowest">Lowest first</el-radio-button>
      </el-radio-group>
      <el-input-number v-else v-model="row.points" size="small" :aria-label="`Number of points ${at + 1}`" />
      <el-input
        :model-value="row.name ?? ''"
        class="grow"
        size="small"
        :aria-label="`Name ${at + 1}`"
        placeholder="Name in reports"
        @update:model-value="row.name = $event || undefined"
      />
      <el-button
        v-if="at > 0 && rule.criteria"
        link
        type="primary"
        @click="rows.splice(at - 1, 0, ...rows.splice(at, 1))"
        >Move up</el-button
      >
      <el-button v-if="rows.length > 1" link @click="rows.splice(at, 1)">Remove</el-button>
    </div>
  </div>
  <div>
    <el-button @click="add">{{ rule.points ? 'Add points' : 'Add a criterion' }}</el-button>
  </div>
</template>
