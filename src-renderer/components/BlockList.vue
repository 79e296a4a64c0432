<script setup lang="ts">
import type { Block } from '@shared/document/blocks';
import { reactive } from 'vue';
import { say } from '../host/words';
import BlockChart from './BlockChart.vue';
import BlockTable from './BlockTable.vue';
import InlineNotice from './InlineNotice.vue';
import InTurn from './InTurn.vue';

defineProps<{ blocks: Block[] }>();
// Charts cannot measure themselves while hidden, so a folded block is drawn only once it has been opened.
const opened = reactive(new Set<string>());
</script>

<template>
  <template v-for="(block, index) in blocks" :key="index">
    <h2 v-if="block.type === 'heading'">{{ say(block.text) }}</h2>
    <p v-else-if="block.type === 'paragraph'" :class="{ lead: block.tone === 'lead', hint: block.tone === 'muted' }">
      {{ say(block.text) }}
    </p>
    <ul v-else-if="block.type === 'list'">
      <li v-for="(item, at) in block.items" :key="at">{{ say(item) }}</li>
    </ul>
    <InlineNotice v-else-if="block.type === 'notice'" :tone="block.tone">{{ say(block.text) }}</InlineNotice>
    <dl v-else-if="block.type === 'figures'">
      <div v-for="figure in block.figures" :key="say(figure.label)">
        <dt class="hint">{{ say(figure.label) }}</dt>
        <dd class="value">{{ say(figure.value) }}</dd>
        <dd v-if="figure.detail" class="hint">{{ say(figure.detail) }}</dd>
      </div>
    </dl>
    <BlockChart v-else-if="block.type === 'chart'" :title="say(block.title)" :chart="block" />
    <InTurn v-else-if="block.type === 'table'"
      ><BlockTable :title="say(block.title)" :columns="block.columns" :rows="block.rows"
    /></InTurn>
    <details v-else @toggle="opened.add(say(block.title))">
      <summary>{{ say(block.title) }}</summary>
      <div v-if="opened.has(say(block.title))" class="stack folded"><BlockList :blocks="block.blocks" /></div>
    </details>
  </template>
</template>

<style scoped>
.lead {
  font-size: var(--text-l);
}
ul {
  padding-left: var(--space-4);
}
li + li {
  margin-top: var(--space-1);
}
dl {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(104px, 1fr));
  gap: var(--space-2);
  margin: 0;
}
dl > div {
  padding: var(--space-3);
  border-radius: var(--radius);
  background: var(--page);
}
dd {
  margin: 0;
}
.value {
  font-size: var(--text-xl);
  font-weight: 650;
}
.folded {
  margin-top: var(--space-3);
}
</style>
