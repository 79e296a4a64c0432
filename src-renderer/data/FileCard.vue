<script setup lang="ts">
import { TABLE_TITLES } from '@shared/market/describe/data';
import { hasLayouts, holdsLists, rolesOf, TABLE_NAMES, type TableSpec } from '@shared/market/input/data-spec';
import { quoteList } from '@shared/text/errors';
import { decimal } from '@shared/text/format';
import { lowerCase } from '@shared/text/message';
import { computed, watch } from 'vue';
import InlineNotice from '../components/InlineNotice.vue';
import InTurn from '../components/InTurn.vue';
import SelectField from '../components/SelectField.vue';
import type { Options } from '../components/selection';
import { say, tr } from '../host/words';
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

const TABLES: Options = TABLE_NAMES.map((name) => [name, say(TABLE_TITLES[name])]);
const LAYOUTS: Options = Object.entries({
  long: tr('window.data.rowEachPair'),
  wide: tr('window.data.columnEachChoice'),
  matrix: tr('window.data.matrix'),
});
const TIES: Options = Object.entries({
  id: 'By school id',
  file: tr('window.data.orderFile'),
  random: tr('window.data.random'),
});
const RESPELT: Options = Object.entries({ true: tr('window.data.same'), false: tr('window.data.different') });
const STRAYS: Options = Object.entries({
  swapped: tr('window.data.swapBackIf'),
  zero: tr('window.data.missing'),
  far: tr('window.data.farAwayMissing'),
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
      <span class="muted grow count">{{
        draft.preview && tr('window.data.rowRows', { rows: decimal(draft.preview.rowCount) })
      }}</span>
      <el-button link type="primary" @click="wizard.reuse(draft)">{{ tr('window.data.alsoUseAnother') }}</el-button>
      <FileButton link @files="wizard.replace(draft.spec.file, $event[0], draft.spec)">{{
        tr('window.data.replaceFile')
      }}</FileButton>
      <el-button link @click="wizard.remove(draft)">{{ tr('window.data.remove') }}</el-button>
    </div>
    <ProblemList :problems="draft.problems" tone="error" @fix="(problem, fix) => wizard.mend(problem, fix, draft)" />
    <div v-if="!draft.preview && draft.problems.length > 0">
      <el-button @click="wizard.refresh(draft, true)">{{ tr('window.data.readAgain') }}</el-button>
    </div>
    <InlineNotice v-for="text in draft.preview?.notices.slice(0, 5)" :key="say(text)" tone="warning">{{
      say(text)
    }}</InlineNotice>
    <InlineNotice v-if="twin && draft.table" tone="info">
      {{ tr('window.data.alsoHoldsIf', { file: twin.spec.file, tableTitle: lowerCase(TABLE_TITLES[draft.table]) }) }}
      <el-button size="small" @click="wizard.stackBelow(twin, draft)">{{ tr('window.data.stackBelow') }}</el-button>
    </InlineNotice>
    <InlineNotice v-if="unused.length > 0" tone="info">
      {{ tr('window.data.tableChoicesMakes', { unused: quoteList(unused, 5) }) }}
      <template v-if="wizard.drafts.some(({ table }) => table === 'students')">{{
        tr('window.data.keepThemJoin')
      }}</template>
      <el-button v-else size="small" @click="wizard.reuse(draft, 'students')">{{
        tr('window.data.readThemStudents')
      }}</el-button>
    </InlineNotice>
    <template v-if="draft.preview">
      <div class="stack tight">
        <FieldGrid>
          <SelectField
            :model-value="draft.table"
            :label="tr('window.data.fileHolds')"
            :options="TABLES"
            required
            @update:model-value="setTable(draft, $event)"
          />
          <SelectField
            v-if="draft.table && hasLayouts(draft.table)"
            :model-value="draft.spec.layout ?? 'long'"
            :label="tr('window.data.laidOut')"
            :options="LAYOUTS"
            required
            @update:model-value="setLayout"
          />
          <SelectField
            v-if="holdsLists(draft.table)"
            v-model="draft.spec.ties"
            :label="tr('window.data.orderTiedChoices')"
            :options="TIES"
            :placeholder="tr('window.data.askIfThere')"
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
        :title="tr('window.data.rows', { title })"
        :request="draft.shown"
        :columns="draft.preview.columns"
        :row-count="draft.preview.rowCount"
        :lines="5"
      />
    </template>
    <InTurn v-if="draft.table"><StepList v-model="draft" /></InTurn>
    <InTurn
      ><ReadingFields v-model="draft.spec" :reading="draft.preview?.reading">
        <SelectField
          v-model="draft.spec.text"
          :label="tr('window.data.numbersCodes')"
          :options="plainOptions(names)"
          multiple
        />
        <SelectField
          v-if="draft.table === 'students'"
          v-model="draft.spec.ignore"
          :label="tr('window.data.columnsLeaveOut')"
          :options="plainOptions(names)"
          multiple
        />
        <SelectField
          v-if="draft.table && rolesOf(draft.table).includes('lat')"
          v-model="draft.spec.mend"
          :label="tr('window.data.strayCoordinates')"
          :options="STRAYS"
          :placeholder="tr('window.data.warnThem')"
          multiple
        />
        <SelectField
          :model-value="draft.spec.looseIds?.toString()"
          :label="tr('window.data.idsSuch')"
          :options="RESPELT"
          :placeholder="tr('window.data.ask')"
          @update:model-value="draft.spec.looseIds = $event && $event === 'true'"
        />
        <SelectField
          v-model="draft.spec.unknown"
          :label="tr('window.data.rowsUnknownId')"
          :options="[['leave-out', tr('window.data.leaveOutCount')]]"
          :placeholder="tr('window.data.ask')"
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
