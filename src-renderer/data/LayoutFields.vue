<script setup lang="ts">
import { holdsLists } from '@shared/market/input/data-spec';
import { computed } from 'vue';
import SelectField from '../components/SelectField.vue';
import type { Options } from '../components/selection';
import { tr } from '../host/words';
import type { Draft } from './draft';
import FieldGrid from './FieldGrid.vue';
import InputField from './InputField.vue';
import { plainOptions } from './labels';

const draft = defineModel<Draft>({ required: true });
const spec = computed(() => draft.value.spec);
const header = computed(() => plainOptions(draft.value.preview?.header ?? []));
const ofChoices = computed(() => holdsLists(draft.value.table));
const ranked = computed(() => ofChoices.value || draft.value.table === 'priorities');
const kinds = computed((): Options => {
  if (ofChoices.value)
    return Object.entries({
      rank: tr('window.data.ranksBest'),
      score: tr('window.data.scoresHighestBest'),
      fee: tr('window.data.feesOffered'),
    });
  return Object.entries(
    ranked.value
      ? { order: tr('window.data.orderGoesFirst'), priority: tr('window.data.prioritiesHighestFirst') }
      : { distance: 'distance' },
  );
});

/** Renames an entry, or with no new name removes it. The others keep their order. */
function renamed<T>(record: Record<string, T> = {}, from: string, to?: string): Record<string, T> {
  if (to !== undefined && Object.hasOwn(record, to)) return record;
  return Object.fromEntries(
    Object.entries(record).flatMap(([key, value]) => (key !== from ? [[key, value]] : to ? [[to, value]] : [])),
  );
}

function freeName(record: object = {}, wanted: string[]): string {
  return (
    wanted.find((name) => !Object.hasOwn(record, name)) ??
    tr('window.data.value', { count: Object.keys(record).length + 1 })
  );
}
</script>

<template>
  <div v-if="spec.layout === 'wide'" class="stack tight">
    <FieldGrid>
      <SelectField
        v-model="spec.ranks"
        class="wide"
        :label="ofChoices ? tr('window.data.choicesBestFirst') : tr('window.data.listFirstLast')"
        :options="header"
        multiple
      />
    </FieldGrid>
    <details>
      <summary>
        {{ tr('window.data.otherColumnsRepeat') }}
        <span class="hint">{{ Object.keys(spec.blocks ?? {}).join(', ') }}</span>
      </summary>
      <div class="stack tight blocks">
        <FieldGrid v-for="(name, at) in Object.keys(spec.blocks ?? {})" :key="at">
          <InputField
            :model-value="name"
            :label="tr('window.data.call')"
            @update:model-value="$event && (spec.blocks = renamed(spec.blocks, name, $event))"
          />
          <SelectField
            v-model="spec.blocks![name]"
            class="wide"
            :label="tr('window.data.columnsFirstChoice', { name })"
            :options="header"
            multiple
          />
          <el-button
            link
            :aria-label="tr('window.data.remove2', { name })"
            @click="spec.blocks = renamed(spec.blocks, name)"
            >{{ tr('window.data.remove') }}</el-button
          >
        </FieldGrid>
        <div>
          <el-button link type="primary" @click="spec.blocks = { ...spec.blocks, [freeName(spec.blocks, [])]: [] }">{{
            tr('window.data.addRepeatedColumn')
          }}</el-button>
        </div>
      </div>
    </details>
  </div>
  <div v-else-if="spec.layout === 'matrix'" class="stack tight">
    <FieldGrid v-for="(name, at) in Object.keys(spec.cells ?? {})" :key="at">
      <SelectField
        :model-value="name"
        :label="tr('window.data.cellsHold')"
        :options="kinds"
        required
        :open="!ranked"
        @update:model-value="spec.cells = renamed(spec.cells, name, $event)"
      />
      <InputField
        :model-value="spec.cells![name]"
        :label="tr('window.data.theirHeadersStart')"
        :placeholder="tr('window.data.nothingTheyIds')"
        @update:model-value="spec.cells![name] = $event ?? ''"
      />
      <SelectField
        v-if="at === 0"
        v-model="spec.ignore"
        :label="tr('window.data.columnsOutsideMatrix')"
        :options="header"
        multiple
      />
      <el-button
        v-if="Object.keys(spec.cells!).length > 1"
        link
        :aria-label="tr('window.data.remove2', { name })"
        @click="spec.cells = renamed(spec.cells, name)"
        >{{ tr('window.data.remove') }}</el-button
      >
    </FieldGrid>
    <div class="row apart">
      <el-checkbox :model-value="spec.transposed ?? false" @change="spec.transposed = Boolean($event) || undefined">{{
        tr('window.data.rowsSchools')
      }}</el-checkbox>
      <el-button
        link
        type="primary"
        @click="
          spec.cells = {
            ...spec.cells,
            [freeName(
              spec.cells,
              kinds.map(([kind]) => kind),
            )]: '',
          }
        "
        >{{ tr('window.data.addAnotherSet') }}</el-button
      >
    </div>
  </div>
</template>

<style scoped>
.blocks {
  margin-top: var(--space-3);
}
</style>
