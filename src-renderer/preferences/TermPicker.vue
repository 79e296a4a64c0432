<script setup lang="ts">
import { formulaInWords } from '@shared/market/describe/term-words';
import { parseFormula } from '@shared/market/formula/parse';
import type { TermList } from '@shared/models/model';
import { computed, ref } from 'vue';
import InlineNotice from '../components/InlineNotice.vue';
import { say, tr } from '../host/words';

const props = defineProps<{ list: TermList; of: object }>();
const emit = defineEmits<{ change: [changes: object] }>();

const menu = computed(() => props.list.menu);
const terms = computed<string[]>(() => Reflect.get(props.of, props.list.key) ?? []);
const features = computed(() => menu.value.features);
const traits = computed(() => menu.value.traits);
const options = computed(() => {
  const others = terms.value.filter((term) => !features.value.some(({ formula }) => formula === term));
  return [...features.value, ...others.map((formula) => ({ formula, label: formulaInWords(formula) }))];
});
const trait = ref<string>();
const feature = ref<string>();
const typed = ref('');

function tick(term: string, on: unknown): void {
  emit('change', { [props.list.key]: [...terms.value.filter((other) => other !== term), ...(on ? [term] : [])] });
}

function addInteraction(): void {
  tick(`${trait.value} * ${feature.value}`, true);
  trait.value = feature.value = undefined;
}

function addTyped(): void {
  parseFormula(typed.value);
  tick(typed.value.trim(), true);
  typed.value = '';
}
</script>

<template>
  <fieldset class="stack tight">
    <legend>{{ say(menu.legend) }}</legend>
    <el-checkbox
      v-for="{ formula, label } in options"
      :key="formula"
      :model-value="terms.includes(formula)"
      @change="tick(formula, $event)"
      >{{ say(label)
      }}<span v-if="list.tag?.(formula)" class="tag" :class="{ strong: list.tag(formula)?.strong }">{{
        say(list.tag(formula)?.text)
      }}</span></el-checkbox
    >
  </fieldset>
  <fieldset v-if="traits.length > 0" class="stack tight">
    <legend>{{ tr('window.preferences.doSomeCare') }}</legend>
    <el-select v-model="trait" :persistent="false" :aria-label="say(menu.who)" :placeholder="say(menu.who)">
      <el-option v-for="{ formula, label } in traits" :key="formula" :value="formula" :label="say(label)" />
    </el-select>
    <el-select
      v-model="feature"
      :persistent="false"
      :aria-label="tr('window.preferences.aboutWhat')"
      :placeholder="tr('window.preferences.aboutWhat')"
    >
      <el-option v-for="{ formula, label } in features" :key="formula" :value="formula" :label="say(label)" />
    </el-select>
    <el-button :disabled="!trait || !feature" @click="addInteraction">{{
      tr('window.preferences.addDifference')
    }}</el-button>
  </fieldset>
  <details>
    <summary>{{ tr('window.preferences.typeFormulaInstead') }}</summary>
    <form class="row" @submit.prevent="addTyped">
      <el-input
        v-model="typed"
        class="grow"
        :aria-label="tr('window.preferences.termFormula')"
        :placeholder="menu.example"
      />
      <el-button native-type="submit" :disabled="!typed.trim()">{{ tr('window.preferences.add') }}</el-button>
    </form>
  </details>
  <InlineNotice v-if="list.warning" tone="warning">{{ say(list.warning) }}</InlineNotice>
</template>

<style scoped>
.tag {
  margin-left: var(--space-2);
  padding: 0 var(--space-2);
  border-radius: var(--radius);
  background: var(--page);
  color: var(--muted);
  font-size: var(--text-s);
  white-space: nowrap;
}
.tag.strong {
  background: var(--accent-wash);
  color: var(--accent);
}
</style>
