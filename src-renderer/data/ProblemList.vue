<script setup lang="ts">
import type { DataProblem, Fix } from '@shared/market/input/data-problems';
import { describeProblem } from '@shared/text/errors';
import { decimal } from '@shared/text/format';
import { computed, reactive, shallowRef } from 'vue';
import InlineNotice from '../components/InlineNotice.vue';
import { say, tr } from '../host/words';
import RespellDialog from './RespellDialog.vue';

const props = defineProps<{ problems: DataProblem[]; tone: 'error' | 'warning' }>();
const emit = defineEmits<{ fix: [problem: DataProblem, fix: Fix] }>();
const AT_FIRST = 3;
const opened = reactive(new Set<string>());
const checking = shallowRef<{ problem: DataProblem; fix: Fix }>();

/** A fix that rewrites values is shown first. */
function take(problem: DataProblem, fix: Fix): void {
  checking.value = fix.respell && { problem, fix };
  if (!fix.respell) emit('fix', problem, fix);
}

/** Problems of one kind go together, and a fix that they share is offered once. */
const groups = computed(() => {
  const keyOf = ({ code, table, step, fixes }: DataProblem): string =>
    `${code} ${table} ${step} ${fixes?.[0]?.respell?.column}`;
  return [...new Set(props.problems.map(keyOf))].map((key) => {
    const all = props.problems.filter((problem) => keyOf(problem) === key);
    const has = ({ fixes = [] }: DataProblem, fix: Fix): boolean =>
      fixes.some((one) =>
        one.respell ? say(one.label) === say(fix.label) : JSON.stringify(one) === JSON.stringify(fix),
      );
    const shared = (all[0].fixes ?? []).filter((fix) => all.every((problem) => has(problem, fix)));
    const lines = all.map((problem) => ({
      problem,
      fixes: problem.fixes?.filter((fix) => !has({ ...problem, fixes: shared }, fix)),
    }));
    return { key, lines, shared, total: all.reduce((sum, { unlisted = 0 }) => sum + unlisted, all.length) };
  });
});

function inWords(problem: DataProblem, brief: boolean): string {
  const remedy = brief ? '' : say(problem.remedy);
  const step = problem.step === undefined ? '' : tr('window.data.step', { step: problem.step + 1 });
  return step + say(describeProblem({ ...problem, place: { ...problem.place, key: undefined }, remedy }));
}
</script>

<template>
  <InlineNotice v-for="{ key, lines, shared, total } in groups" :key="key" :tone="tone">
    <ul class="stack tight" :tabindex="opened.has(key) ? 0 : undefined">
      <li v-for="({ problem, fixes }, at) in opened.has(key) ? lines : lines.slice(0, AT_FIRST)" :key="at">
        {{ inWords(problem, at > 0 && say(problem.remedy) === say(lines[0].problem.remedy)) }}
        <el-button v-for="fix in fixes" :key="say(fix.label)" link type="primary" @click="take(problem, fix)">{{
          say(fix.label)
        }}</el-button>
      </li>
      <li v-if="opened.has(key) && total > lines.length" class="muted">
        {{ tr('window.data.moreRowRows', { count: decimal(total - lines.length) }) }}
      </li>
    </ul>
    <div v-if="shared.length > 0 || total > AT_FIRST" class="row actions">
      <el-button v-for="fix in shared" :key="say(fix.label)" size="small" @click="take(lines[0].problem, fix)">{{
        say(fix.label)
      }}</el-button>
      <el-button v-if="total > AT_FIRST && !opened.has(key)" link type="primary" @click="opened.add(key)">{{
        tr('window.data.showMoreThese', { total: decimal(total) })
      }}</el-button>
    </div>
  </InlineNotice>
  <RespellDialog
    v-if="checking"
    :fix="checking.fix"
    @confirm="take(checking.problem, $event)"
    @close="checking = undefined"
  />
</template>

<style scoped>
ul {
  max-height: 220px;
  padding: 0;
  overflow-y: auto;
  list-style: none;
}
.actions {
  margin-top: var(--space-2);
}
</style>
