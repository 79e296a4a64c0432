<script setup lang="ts">
import { TABLE_TITLES } from '@shared/market/describe/data';
import { hasLayouts, holdsLists, rolesOf, TABLE_NAMES, type TableSpec } from '@shared/market/input/data-spec';
import { quoteList } from '@shared/text/errors';
import { plural } from '@shared/text/format';
import { computed, watch } from 'vue';
import InlineNotice from '../components/InlineNotice.vue';
import InTurn from '../components/InTurn.vue';
import SelectField from '../components/SelectField.vue';
import type { Options } from '../components/selection';
import { copyOf, setTable, unusedColumns, type Draft } from './draft';
import FieldGrid from './FieldGrid.vue';
import FileButton from './FileButton.vue';
import { plainOptions, TABLE_HINTS } from './labels';
import LayoutFields from './LayoutFields.vue';
import ProblemList from './ProblemList.vue';
import ReadingFields from './ReadingFields.vue';
import RoleFields from './RoleFields.vue';
import RowGrid from './RowGrid.vue';
import StackedFile from './StackedFile.vue';
import StepList from './StepList.vue';
import { useWizard } from './wizard';

const draft = defineModel<Draft>({ required: true });
const wizard = useWizard();

const TABLES: Options = TABLE_NAMES.map((name) => [name, TABLE_TITLES[name]]);
const LAYOUTS: Options = Object.entries({
  long: 'A row for each pair',
  wide: 'A column for each choice',
  matrix: 'A matrix',
});
const TIES: Options = Object.entries({ id: 'By school id', file: 'In the order of the file', random: 'At random' });
const RESPELT: Options = Object.entries({ true: 'Are the same', false: 'Are different' });
const STRAYS: Options = Object.entries({
  swapped: 'Swap back if swapped',
  zero: '0, 0 is missing',
  far: 'Far away is missing',
});

const title = computed(() => draft.value.spec.file + (draft.value.spec.sheet ? ` [${draft.value.spec.sheet}]` : ''));
const names = computed(() => draft.value.preview?.columns.map(({ name }) => name) ?? []);
/** An earlier file that holds the same kind of table. */
const twin = computed(() => {
  const first = wizard.drafts.find(({ table }) => table && table === draft.value.table);
  return first === draft.value ? undefined : first;
});
const unused = computed(() => unusedColumns(draft.value, wizard.drafts));

watch(
  () => JSON.stringify([draft.value.table, draft.value.spec]),
  () => wizard.refresh(draft.value),
  { immediate: true },
);

function setLayout(layout: TableSpec['layout']): void {
  const { table, spec, preview } = draft.value;
  const guess = table && preview?.guess.arrangements[table];
  const cells = { [holdsLists(table) ? 'rank' : table === 'priorities' ? 'priority' : 'distance']: '' };
  const cleared = { ranks: undefined, blocks: undefined, cells: undefined, ignore: undefined, transposed: undefined };
  const fresh = { layout, columns: {}, ...(layout === 'matrix' && { cells }) };
  draft.value.spec = { ...spec, ...cleared, ...(guess && (guess.layout ?? 'long') === layout ? copyOf(guess) : fresh) };
  draft.value.settled = [];
}
</script>

<template>
  <section class="card stack" :aria-label="title">
    <div class="row">
      <h2>{{ title }}</h2>
      <span class="muted grow count">{{ draft.preview && plural(draft.preview.rowCount, 'row') }}</span>
      <el-button link type="primary" @click="wizard.reuse(draft)">Also use as another table</el-button>
      <FileButton link @files="wizard.replace(draft.spec.file, $event[0], draft.spec)">Replace file</FileButton>
      <el-button link @click="wizard.remove(draft)">Remove</el-button>
    </div>
    <ProblemList :problems="draft.problems" tone="error" @fix="(problem, fix) => wizard.mend(problem, fix, draft)" />
    <div v-if="!draft.preview && draft.problems.length > 0">
      <el-button @click="wizard.refresh(draft, true)">Read it again</el-button>
    </div>
    <InlineNotice v-for="text in draft.preview?.notices.slice(0, 5)" :key="text" tone="warning">{{
      text
    }}</InlineNotice>
    <InlineNotice v-if="twin && draft.table" tone="info">
      {{ twin.spec.file }} also holds {{ TABLE_TITLES[draft.table].toLowerCase() }}. If this file has more rows of the
      same kind, stack it. If it has more columns, join it by a step of that table.
      <el-button size="small" @click="wizard.stackBelow(twin, draft)">Stack it below</el-button>
    </InlineNotice>
    <InlineNotice v-if="unused.length > 0" tone="info">
      A table of choices makes no use of {{ quoteList(unused, 5) }}.
      <template v-if="wizard.drafts.some(({ table }) => table === 'students')"
        >To keep them, join this file by a step of the students table.</template
      >
      <el-button v-else size="small" @click="wizard.reuse(draft, 'students')">Read them as students too</el-button>
    </InlineNotice>
    <template v-if="draft.preview">
      <div class="stack tight">
        <FieldGrid>
          <SelectField
            :model-value="draft.table"
            label="This file holds"
            :options="TABLES"
            required
            @update:model-value="setTable(draft, $event)"
          />
          <SelectField
            v-if="draft.table && hasLayouts(draft.table)"
            :model-value="draft.spec.layout ?? 'long'"
            label="Laid out as"
            :options="LAYOUTS"
            required
            @update:model-value="setLayout"
          />
          <SelectField
            v-if="holdsLists(draft.table)"
            v-model="draft.spec.ties"
            label="Order of tied choices"
            :options="TIES"
            placeholder="Ask if there are any"
          />
        </FieldGrid>
        <p v-if="draft.table" class="hint">{{ TABLE_HINTS[draft.table] }}</p>
      </div>
      <template v-if="draft.table">
        <LayoutFields v-model="draft" />
        <InTurn><RoleFields v-model="draft" /></InTurn>
      </template>
      <RowGrid
        v-if="draft.shown"
        :title="`Rows of ${title}`"
        :request="draft.shown"
        :columns="draft.preview.columns"
        :row-count="draft.preview.rowCount"
        :lines="5"
      />
    </template>
    <InTurn v-if="draft.table"><StepList v-model="draft" /></InTurn>
    <InTurn
      ><ReadingFields v-model="draft.spec" :reading="draft.preview?.reading">
        <SelectField v-model="draft.spec.text" label="Numbers that are codes" :options="plainOptions(names)" multiple />
        <SelectField
          v-if="draft.table === 'students'"
          v-model="draft.spec.ignore"
          label="Columns to leave out"
          :options="plainOptions(names)"
          multiple
        />
        <SelectField
          v-if="draft.table && rolesOf(draft.table).includes('lat')"
          v-model="draft.spec.mend"
          label="Stray coordinates"
          :options="STRAYS"
          placeholder="Warn of them"
          multiple
        />
        <SelectField
          :model-value="draft.spec.looseIds?.toString()"
          label="Ids such as 7, 007 and 7.0"
          :options="RESPELT"
          placeholder="Ask"
          @update:model-value="draft.spec.looseIds = $event && $event === 'true'"
        />
        <SelectField
          v-model="draft.spec.unknown"
          label="Rows with an unknown id"
          :options="[['leave-out', 'Leave out and count']]"
          placeholder="Ask"
        /> </ReadingFields
    ></InTurn>
    <StackedFile
      v-for="(source, at) in draft.spec.stack"
      :key="`${at} ${source.file}`"
      :model-value="source"
      @remove="draft.spec.stack?.splice(at, 1)"
    />
  </section>
</template>

<style scoped>
h2 {
  overflow-wrap: anywhere;
}
.count {
  min-width: max-content;
}
</style>
