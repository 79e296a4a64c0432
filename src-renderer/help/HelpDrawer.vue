<script setup lang="ts">
import { tableData } from '@shared/document/blocks';
import { COMMANDS, type Command } from '@shared/study/api/commands';
import { computed, ref } from 'vue';
import PlainTable from '../components/PlainTable.vue';
import { perform } from '../host/commands';
import { say, tr } from '../host/words';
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
    { title: wanted ? tr('window.help.found') : tr('window.help.wordsScreen'), entries: GLOSSARY.filter(named) },
    { title: wanted ? tr('window.help.mentioned') : tr('window.help.otherWords'), entries: others },
  ].filter(({ entries }) => entries.length > 0);
});

const modifier = navigator.userAgent.includes('Mac') ? 'Cmd' : 'Ctrl';
// A browser keeps the keys for a new window and for closing a tab.
const usable = Object.entries<Command>(COMMANDS).filter(
  ([name]) => window.seatwise || !['new', 'close'].includes(name),
);
const shortcuts = tableData(
  [tr('window.help.command'), tr('window.help.keys')],
  usable.flatMap(([, { label, keys }]) => (keys ? [[label, keys.replace('CmdOrCtrl', modifier)]] : [])),
  2,
);

function leaveFor(command: 'tour' | 'licences'): void {
  emit('close');
  void perform({ command });
}
</script>

<template>
  <el-drawer
    v-model="open"
    :title="tr('window.help.helpGlossary')"
    size="min(440px, 100vw)"
    append-to-body
    @closed="emit('close')"
  >
    <div class="stack">
      <div class="row">
        <el-button @click="leaveFor('tour')">{{ say(COMMANDS.tour.label) }}</el-button>
        <el-button @click="leaveFor('licences')">{{ say(COMMANDS.licences.label) }}</el-button>
      </div>
      <details>
        <summary>{{ tr('window.help.keyboardShortcuts') }}</summary>
        <PlainTable :title="tr('window.help.keyboardShortcuts')" v-bind="shortcuts" />
      </details>
      <el-input
        v-model="search"
        :aria-label="tr('window.help.searchGlossary')"
        :placeholder="tr('window.help.searchGlossary')"
        clearable
      />
      <section v-for="{ title, entries } in groups" :key="title" :aria-label="title">
        <h2>{{ title }}</h2>
        <dl>
          <template v-for="{ term, meaning } in entries" :key="term">
            <dt class="label">{{ term }}</dt>
            <dd class="muted">{{ meaning }}</dd>
          </template>
        </dl>
      </section>
      <p v-if="groups.length === 0" class="muted" role="status">{{ tr('window.help.glossaryDoesNot') }}</p>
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
