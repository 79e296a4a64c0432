<script setup lang="ts">
import { computed } from 'vue';
import InlineNotice from '../components/InlineNotice.vue';
import { useProject } from '../stores/project';
import { useAwaited } from './awaited';
import { usesOf } from './draft';
import FileButton from './FileButton.vue';

const [project, awaited] = [useProject(), useAwaited()];
const unplaced = computed(() =>
  awaited.unmatched.filter((name) => ![...awaited.chosen.values()].some((file) => file.name === name)),
);
</script>

<template>
  <section class="card stack">
    <div>
      <h2>Add the new year's files</h2>
      <p class="muted">Drop them all here, or choose each one. They are read with last year's columns and steps.</p>
    </div>
    <div v-for="name in awaited.names" :key="name" class="row" role="group" :aria-label="name">
      <div class="field grow">
        <span class="label">{{ usesOf(project.study.data, name) }}</span>
        <span class="hint">Last year: {{ name }}</span>
      </div>
      <span :class="{ muted: !awaited.chosen.has(name) }">{{ awaited.chosen.get(name)?.name ?? 'No file yet' }}</span>
      <FileButton @files="awaited.chosen.set(name, $event[0])">Choose a file</FileButton>
    </div>
    <InlineNotice v-if="unplaced.length > 0" tone="warning">
      Seatwise cannot tell from its name where this belongs: {{ unplaced.join(', ') }}. Choose it above.
    </InlineNotice>
    <div class="row">
      <p class="hint grow">A table with no new file is left out. Nothing is imported until you have checked it.</p>
      <el-button type="primary" :disabled="awaited.chosen.size === 0" @click="awaited.use">Check these files</el-button>
    </div>
  </section>
</template>
