<script setup lang="ts">
import type { Proposal } from '@shared/study/api/data-api';
import { shallowRef } from 'vue';
import { watchLatest } from '../host/watch-latest';
import { say, tr } from '../host/words';
import { accept, tablesOf } from './draft';
import { useWizard } from './wizard';

const wizard = useWizard();
const proposals = shallowRef<Proposal[]>([]);

watchLatest(
  () => {
    const { choices, schools } = tablesOf(wizard.drafts);
    return [choices, schools];
  },
  async (current) => {
    const found = await wizard.propose(current);
    if (current()) proposals.value = found;
  },
);

function take(proposal: Proposal): void {
  proposals.value = proposals.value.filter((one) => one !== proposal);
  accept(wizard.drafts, proposal);
}
</script>

<template>
  <section v-if="proposals.length > 0" class="card stack" :aria-label="tr('window.data.suggestedPreparation')">
    <h2>{{ tr('window.data.suggestedPreparation') }}</h2>
    <div v-for="proposal in proposals" :key="say(proposal.title)" class="stack tight">
      <ul>
        <li v-for="line in proposal.lines" :key="say(line)">{{ say(line) }}</li>
      </ul>
      <div>
        <el-button type="primary" plain :disabled="wizard.waiting > 0" @click="take(proposal)">{{
          say(proposal.title)
        }}</el-button>
      </div>
    </div>
  </section>
</template>

<style scoped>
ul {
  margin: 0;
  padding-left: var(--space-5);
}
</style>
