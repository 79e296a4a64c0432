<script setup lang="ts">
import { tableData } from '@shared/document/blocks';
import { COMMANDS, type Command } from '@shared/study/api/commands';
import { computed, ref } from 'vue';
import PlainTable from '../components/PlainTable.vue';
import { perform } from '../host/commands';
import { GLOSSARY } from './glossary';

const emit = defineEmits<{ close: [] }>();
const [search, open] = [ref(''), ref(true)];
const screen = document.querySelector('main')?.innerText ?? '';

const groups = computed(() => {
  const wanted = search.value.trim().toLowerCase();
  const named = ({ term, pattern }: (typeof GLOSSARY)[number]): boolean =>
    wanted ? term.toLowerCase().includes(wanted) || pattern.test(wanted) : pattern.test(screen);
  const others = GLOSSARY.filter((one) => !named(one) && one.meaning.toLowerCase().includes(wanted));
  return [
    { title: wanted ? 'Found' : 'Words on this screen', entries: GLOSSARY.filter(named) },
    { title: wanted ? 'Mentioned in' : 'Other words', entries: others },
  ].filter(({ entries }) => entries.length > 0);
});

const modifier = navigator.userAgent.includes('Mac') ? 'Cmd' : 'Ctrl';
// A browser keeps the keys for a new window and for closing a tab.
const usable = Object.entries<Command>(COMMANDS).filter(
  ([name]) => window.seatwise || !['new', 'close'].includes(name),
);
const shortcuts = tableData(
  ['Command', 'Keys'],
  usable.flatMap(([, { label, keys }]) => (keys ? [[label, keys.replace('CmdOrCtrl', modifier)]] : [])),
  2,
);

function leaveFor(command: 'tour' | 'licences'): void {
  emit('close');
  void perform({ command });
}
</script>

<template>
  <el-drawer v-model="open" title="Help and glossary" size="min(440px, 100vw)" append-to-body @closed="emit('close')">
    <div class="stack">
      <div class="row">
        <el-button @click="leaveFor('tour')">{{ COMMANDS.tour.label }}</el-button>
        <el-button @click="leaveFor('licences')">{{ COMMANDS.licences.label }}</el-button>
      </div>
      <details>
        <summary>Keyboard shortcuts</summary>
        <PlainTable title="Keyboard shortcuts" v-bind="shortcuts" />
      </details>
      <el-input v-model="search" aria-label="Search the glossary" placeholder="Search the glossary" clearable />
      <section v-for="{ title, entries } in groups" :key="title" :aria-label="title">
        <h2>{{ title }}</h2>
        <dl>
          <template v-for="{ term, meaning } in entries" :key="term">
            <dt class="label">{{ term }}</dt>
            <dd class="muted">{{ meaning }}</dd>
          </template>
        </dl>
      </section>
      <p v-if="groups.length === 0" class="muted" role="status">The glossary does not have that word.</p>
    </div>
  </el-drawer>
</template>

<style scoped>
dl,
dd {
  margin: 0;
}
dt {
  margin-top: var(--space-3);
}
</style>
