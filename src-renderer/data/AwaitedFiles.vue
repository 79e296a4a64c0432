<script setup lang="ts">
import { computed } from 'vue';
import InlineNotice from '../components/InlineNotice.vue';
import { tr } from '../host/words';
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
      <h2>{{ tr('window.data.addNewYears') }}</h2>
      <p class="muted">{{ tr('window.data.dropThemAll') }}</p>
    </div>
    <div v-for="name in awaited.names" :key="name" class="row" role="group" :aria-label="name">
      <div class="field grow">
        <span class="label">{{ usesOf(project.study.data, name) }}</span>
        <span class="hint">{{ tr('window.data.lastYear', { name }) }}</span>
      </div>
      <span :class="{ muted: !awaited.chosen.has(name) }">{{
        awaited.chosen.get(name)?.name ?? tr('window.data.noFileYet')
      }}</span>
      <FileButton @files="awaited.chosen.set(name, $event[0])">{{ tr('window.data.chooseFile') }}</FileButton>
    </div>
    <InlineNotice v-if="unplaced.length > 0" tone="warning">
      {{ tr('window.data.seatwiseCannotTell', { unplaced: unplaced.join(', ') }) }}
    </InlineNotice>
    <div class="row">
      <p class="hint grow">{{ tr('window.data.tableNoNew') }}</p>
      <el-button type="primary" :disabled="awaited.chosen.size === 0" @click="awaited.use">{{
        tr('window.data.checkTheseFiles')
      }}</el-button>
    </div>
  </section>
</template>
