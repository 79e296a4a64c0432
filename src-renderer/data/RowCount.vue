<script setup lang="ts">
import type { TableDraft } from '@shared/study/api/data-api';
import { decimal } from '@shared/text/format';
import { ref } from 'vue';
import { watchLatest } from '../host/watch-latest';
import { say, tr } from '../host/words';
import { useWizard } from './wizard';

/** How many of a table's rows a condition holds for, found by trying it as a filter. */
const props = defineProps<{ table: TableDraft; total: number; formula: string }>();
const wizard = useWizard();
const text = ref('');

async function count(keep: string): Promise<string> {
  const { spec } = props.table;
  const steps = [...(spec.steps ?? []), { step: 'filter', keep } as const];
  const { rowCount, problems } = await wizard.peek({ ...props.table, spec: { ...spec, steps } });
  const [problem] = problems;
  if (problem && problem.code !== 'no-rows') return `${say(problem.cause)} ${say(problem.remedy)}`;
  return tr('window.data.holdsRowRows', { problem: decimal(problem ? 0 : rowCount), rows: decimal(props.total) });
}

watchLatest(
  () => props.formula,
  async (current) => {
    // The table's own card says why, if it cannot be read at all.
    const outcome = props.formula.trim() && (await count(props.formula).catch(() => ''));
    if (current()) text.value = outcome;
  },
  300,
);
</script>

<template>
  <p v-if="text" class="hint" role="status">{{ text }}</p>
</template>
