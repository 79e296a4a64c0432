<script setup lang="ts">
import type { ExplorationSpec } from '@shared/analyses/exploration/spec';
import { parseStudy } from '@shared/study/study';
import { computed, shallowRef } from 'vue';
import { call } from '../host/call';
import { confirmRemoval } from '../host/feedback';
import { freshName, useProject } from '../stores/project';
import { blankDraft, EXPLORATION_KINDS, type Draft, type Kind } from './exploration-kinds';
import ExplorationCard from './ExplorationCard.vue';
import ExplorationDialog from './ExplorationDialog.vue';

const project = useProject();
const all = computed(() => project.study.explorations ?? []);
const editing = shallowRef<{ index: number; start: Draft }>();

function add(kind: Kind): void {
  const name = freshName(
    EXPLORATION_KINDS[kind].title,
    all.value.map((one) => one.name),
  );
  editing.value = { index: all.value.length, start: blankDraft(kind, name, project.study) };
}

async function save(exploration: ExplorationSpec): Promise<void> {
  const { explorations } = parseStudy({
    ...project.study,
    explorations: all.value.toSpliced(editing.value?.index ?? 0, 1, exploration),
  });
  await call('exploration.check', { exploration });
  editing.value = undefined;
  await project.edit({ explorations });
  await project.run({ kind: 'exploration', name: exploration.name });
}

async function remove(name: string): Promise<void> {
  if (await confirmRemoval(`“${name}”`))
    await project.edit({ explorations: all.value.filter((one) => one.name !== name) });
}
</script>

<template>
  <div class="kinds">
    <div v-for="({ action, help }, kind) in EXPLORATION_KINDS" :key="kind" class="card stack tight">
      <el-button :disabled="kind !== 'seats' && project.study.scenarios.length === 0" @click="add(kind)">{{
        action
      }}</el-button>
      <p class="hint">{{ help }}</p>
    </div>
  </div>
  <ExplorationCard
    v-for="(one, index) in all"
    :key="one.name"
    :name="one.name"
    @edit="editing = { index, start: one }"
    @remove="remove(one.name)"
  />
  <ExplorationDialog v-if="editing" :start="editing.start" :save="save" @close="editing = undefined" />
</template>

<style scoped>
.kinds {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(200px, 1fr));
  gap: var(--space-3);
}
.kinds .card {
  padding: var(--space-3);
}
</style>
