<script setup lang="ts">
import { respelt, type Fix } from '@shared/market/input/data-problems';
import { decimal, plural } from '@shared/text/format';
import { computed, reactive } from 'vue';
import FormDialog from '../components/FormDialog.vue';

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
    :title="fix.label"
    :help="`Check what each value of “${fix.respell?.column}” becomes. This adds a step, and your file stays as it is.`"
    :action="`Change ${plural(cells, 'cell')}`"
    :complete="cells > 0"
    :submit="confirm"
    wide
    @close="emit('close')"
  >
    <div class="values">
      <span class="label">Written</span><span class="label count">Cells</span><span class="label">Becomes</span>
      <template v-for="({ from, rows, options }, at) in values" :key="from">
        <span>{{ from }}</span>
        <span class="count">{{ decimal(rows) }}</span>
        <el-select
          v-model="picks[at]"
          :aria-label="`${from} becomes`"
          placeholder="Unchanged"
          :persistent="false"
          :filterable="options.length > 12"
          clearable
        >
          <el-option v-for="({ label }, option) in options" :key="option" :value="option" :label="label" />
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
