<script setup lang="ts">
import { respelt, type Fix } from '@shared/market/input/data-problems';
import { decimal } from '@shared/text/format';
import { computed, reactive } from 'vue';
import FormDialog from '../components/FormDialog.vue';
import { say, tr } from '../host/words';

/** Shows each value that a fix would rewrite, before it does. */
const props = defineProps<{ fix: Fix }>();
const emit = defineEmits<{ confirm: [fix: Fix]; close: [] }>();
const values = props.fix.respell?.values ?? [];
/** The position of each value's option, or nothing to leave it as it is. */
const picks = reactive<(number | undefined)[]>(values.map(({ likely }) => (likely ? 0 : undefined)));
const chosen = computed(() =>
  values.flatMap((one, at) =>
    one.options[picks[at] ?? -1] ? [{ ...one, to: one.options[picks[at] ?? 0].value }] : [],
  ),
);
const cells = computed(() => chosen.value.reduce((sum, { rows }) => sum + rows, 0));

function confirm(): void {
  emit(
    'confirm',
    respelt(
      props.fix,
      chosen.value.map(({ from, to }) => [from, to]),
    ),
  );
}
</script>

<template>
  <FormDialog
    :title="say(fix.label)"
    :help="tr('window.data.checkWhatEach', { column: fix.respell?.column })"
    :action="tr('window.data.changeCellCells', { cells: decimal(cells) })"
    :complete="cells > 0"
    :submit="confirm"
    wide
    @close="emit('close')"
  >
    <div class="values">
      <span class="label">{{ tr('window.data.written') }}</span><span class="label count">{{
        tr('window.data.cells')
      }}</span
      ><span class="label">{{ tr('window.data.becomes') }}</span>
      <template v-for="({ from, rows, options }, at) in values" :key="from">
        <span>{{ from }}</span>
        <span class="count">{{ say(decimal(rows)) }}</span>
        <el-select
          v-model="picks[at]"
          :aria-label="tr('window.data.becomes2', { from })"
          :placeholder="tr('window.data.unchanged')"
          :persistent="false"
          :filterable="options.length > 12"
          clearable
        >
          <el-option v-for="({ label }, option) in options" :key="option" :value="option" :label="say(label)" />
        </el-select>
      </template>
    </div>
  </FormDialog>
</template>

<style scoped>
.values {
  display: grid;
  grid-template-columns: minmax(0, 2fr) auto minmax(0, 3fr);
  align-items: center;
  gap: var(--space-2) var(--space-4);
  max-height: 50vh;
  overflow-y: auto;
  overflow-wrap: anywhere;
}
.count {
  font-variant-numeric: tabular-nums;
  text-align: right;
}
</style>
