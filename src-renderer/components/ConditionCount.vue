<script setup lang="ts">
import type { ConditionCount } from '@shared/admission/rules/count';
import { decimal, percent } from '@shared/text/format';
import { shallowRef } from 'vue';
import { call } from '../host/call';
import { messageOf } from '../host/feedback';
import { watchLatest } from '../host/watch-latest';
import { say, tr } from '../host/words';
import InlineNotice from './InlineNotice.vue';

/** Says how many a condition selects while it is being built, so that a slip shows before it is saved. */
const props = defineProps<{ formula?: string; side: 'student' | 'school' }>();
const found = shallowRef<ConditionCount | string>();

const WHERE = { listed: tr('window.components.schoolTheyListed'), open: tr('window.components.someSchool') };

watchLatest(
  () => [props.formula, props.side],
  async (current) => {
    const formula = props.formula?.trim();
    const asked = formula ? call('conditions.count', { formula, side: props.side }) : undefined;
    const outcome = await asked?.then(({ count }) => count, messageOf);
    if (current()) found.value = outcome;
  },
  150,
);

function inWords({ of, count, total, missing, at }: ConditionCount): string {
  const blanks = missing > 0 && !at ? tr('window.components.cannotToldWant', { missing: decimal(missing) }) : '';
  return tr('window.components.holds', {
    count: decimal(count),
    total: decimal(total),
    of,
    count2: percent(count / total),
    at: at ? WHERE[at] : '',
    blanks,
  });
}
</script>

<template>
  <div v-if="found" class="stack tight" role="status">
    <p v-if="typeof found === 'string'" class="hint">{{ found }}</p>
    <template v-else>
      <InlineNotice v-if="found.count === 0" tone="warning">{{ inWords(found) }}</InlineNotice>
      <p v-else class="hint">{{ inWords(found) }}</p>
      <InlineNotice v-for="{ message } in found.warnings" :key="say(message)" tone="warning">{{
        say(message)
      }}</InlineNotice>
    </template>
  </div>
</template>
