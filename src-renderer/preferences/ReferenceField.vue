<script setup lang="ts">
import { namesIn, parseFormula } from '@shared/market/formula/parse';
import { computed } from 'vue';
import SchoolSelect from '../components/SchoolSelect.vue';
import { attributesOf } from '../rules/attributes';
import OptionSelect from '../rules/fields/OptionSelect.vue';

/** The level that the others are measured from, where some term has levels. */
const props = defineProps<{ terms: string[] }>();
const reference = defineModel<string | null>();

function namesOf(term: string): string[] {
  try {
    return namesIn(parseFormula(term)).map(({ name }) => name);
  } catch {
    return [];
  }
}

const named = computed(() => props.terms.flatMap(namesOf));
const levels = computed(() =>
  attributesOf('school', 'pair')
    .filter(({ name }) => named.value.includes(name))
    .flatMap(({ levels: own = [] }) => own.map((level) => ({ value: level, label: level }))),
);
</script>

<template>
  <div v-if="named.includes('school')" class="field">
    <span class="label">Measure schools against</span>
    <SchoolSelect label="Measure schools against" :chosen="reference ?? undefined" @pick="reference = $event.id" />
    <el-button v-if="reference" link type="primary" @click="reference = undefined">Use the first school</el-button>
  </div>
  <OptionSelect
    v-else-if="levels.length > 0 || reference"
    v-model="reference"
    label="Measure categories against"
    none="The first"
    :options="levels"
  />
</template>
