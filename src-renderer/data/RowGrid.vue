<script setup lang="ts">
import type { AttributeProfile } from '@shared/market/data-profile';
import type { RowPage, TableDraft } from '@shared/study/api/data-api';
import { decimal } from '@shared/text/format';
import { computed, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { call } from '../host/call';
import { tr } from '../host/words';

/** Scrolls through a table of any length. It holds only the rows in view, and asks for others as they are needed. */
const props = defineProps<{
  title: string;
  request: TableDraft;
  columns: AttributeProfile[];
  rowCount: number;
  lines: number;
}>();
const ROW_HEIGHT = 30;
/** Browsers cap an element's height, so past this a pixel stands for more than a pixel's worth of rows. */
const TALLEST = 6_000_000;
const MOST_COLUMNS = 200;
const MARGIN = 40;

const scroller = useTemplateRef('scroller');
const first = ref(0);
const page = shallowRef<RowPage & { from: number; request?: TableDraft }>({ from: 0, rows: [], numbers: [] });
const visible = computed(() => Math.min(props.lines, props.rowCount));
const last = computed(() => props.rowCount - visible.value);
const travel = computed(() => Math.min(TALLEST, last.value * ROW_HEIGHT));
const shownColumns = computed(() => props.columns.slice(0, MOST_COLUMNS));
const inView = computed(() =>
  Array.from({ length: visible.value }, (_, line) => {
    const at = page.value.request === props.request ? first.value + line - page.value.from : -1;
    return { number: page.value.numbers[at], cells: page.value.rows[at] };
  }),
);
let fetching = false;

async function fetchRows(): Promise<void> {
  if (fetching) return;
  fetching = true;
  try {
    while (inView.value.some(({ cells }) => !cells)) {
      const [request, from] = [props.request, Math.max(0, first.value - MARGIN)];
      const wanted = first.value + visible.value - from;
      page.value = { ...(await call('data.rows', { ...request, from, count: wanted + MARGIN })), from, request };
      if (request === props.request && page.value.rows.length < wanted) break;
    }
  } catch {
    // The file was replaced or let go meanwhile. Its card says what is wrong, if anything is.
  } finally {
    fetching = false;
  }
}

function follow(): void {
  const share = travel.value > 0 ? (scroller.value?.scrollTop ?? 0) / travel.value : 0;
  first.value = Math.min(last.value, Math.round(share * last.value));
}

watch([() => props.request, first], () => (follow(), fetchRows()), { immediate: true });
</script>

<template>
  <div class="stack tight">
    <div
      ref="scroller"
      class="scroller"
      tabindex="0"
      role="group"
      :aria-label="tr('window.data.scroll', { title })"
      :style="{ '--row': `${ROW_HEIGHT}px`, '--view': `${(visible + 1) * ROW_HEIGHT}px` }"
      @scroll.passive="follow"
    >
      <div :style="{ height: `calc(var(--view) + ${travel + ROW_HEIGHT / 2}px)` }">
        <table :aria-label="title" :aria-rowcount="rowCount + 1">
          <thead>
            <tr>
              <th scope="col" class="numeric place">{{ tr('window.data.row') }}</th>
              <th
                v-for="{ name, kind } in shownColumns"
                :key="name"
                scope="col"
                :class="{ numeric: kind !== 'text' }"
                :title="name"
              >
                {{ name }}
              </th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="({ number, cells }, line) in inView" :key="line" :aria-rowindex="first + line + 2">
              <td class="numeric place">{{ number }}</td>
              <td
                v-for="({ name, kind }, at) in shownColumns"
                :key="name"
                :class="{ numeric: kind !== 'text' }"
                :title="cells?.[at]"
              >
                {{ cells?.[at] }}
              </td>
            </tr>
          </tbody>
        </table>
      </div>
    </div>
    <p class="hint">
      {{
        tr('window.data.showing', {
          first: decimal(first + 1),
          first2: decimal(first + visible),
          rowCount: decimal(rowCount),
          count:
            columns.length > MOST_COLUMNS
              ? tr('window.data.firstColumns', { mostColumns: MOST_COLUMNS, count: decimal(columns.length) })
              : '',
        })
      }}
    </p>
  </div>
</template>

<style scoped>
.scroller {
  height: calc(var(--view) + var(--row) / 2 + 2px);
  overflow: auto;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  overflow-anchor: none;
}
table {
  position: sticky;
  top: 0;
  min-width: 100%;
  border-spacing: 0;
}
th,
td {
  max-width: 260px;
  height: var(--row);
  padding: 0 var(--space-3);
  overflow: hidden;
  border-bottom: 1px solid var(--line);
  text-align: left;
  text-overflow: ellipsis;
  white-space: nowrap;
}
th,
.place {
  background: var(--page);
  color: var(--muted);
  font-size: var(--text-s);
}
.place {
  width: 1%;
}
.numeric {
  font-variant-numeric: tabular-nums;
  text-align: right;
}
</style>
