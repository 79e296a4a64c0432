<script setup lang="ts">
import type { DataProfile } from '@shared/market/data-profile';
import { formulaInWords } from '@shared/market/describe/term-words';
import { MOST } from '@shared/market/input/limits';
import { partnerOf, userOf, withGroupRenamed } from '@shared/study/editing/groups';
import { computed, ref } from 'vue';
import { showError } from '../host/feedback';
import { say, tr } from '../host/words';
import { useProject } from '../stores/project';
import GroupDialog from './GroupDialog.vue';

defineProps<{ profile: DataProfile }>();
const project = useProject();
const dialog = ref<{ group?: { name: string; formula: string } }>();
const full = computed(() => Object.keys(project.study.groups).length >= MOST.groups);

function describe(name: string, formula: string): string {
  const partner = formula.startsWith('not') ? partnerOf(project.study.groups, name) : undefined;
  return partner === undefined ? say(formulaInWords(formula)) : tr('window.policies.everyoneWhoNot2', { partner });
}

function save(name: string, groups: Record<string, string>): void {
  const former = dialog.value?.group?.name ?? name;
  const renamed = former === name ? { groups: project.study.groups } : withGroupRenamed(project.study, former, name);
  dialog.value = undefined;
  void project.edit({ ...renamed, groups: { ...renamed.groups, ...groups } });
}

function remove(name: string): void {
  const user = userOf(project.study, name);
  if (user) return showError(tr('window.policies.namesGroupChange', { user }));
  void project.edit({
    groups: Object.fromEntries(Object.entries(project.study.groups).filter(([other]) => other !== name)),
  });
}
</script>

<template>
  <section class="card stack tight">
    <div class="row apart">
      <div>
        <h2>{{ tr('window.policies.groups') }}</h2>
        <p class="hint">{{ tr('window.policies.resultsShownEach', { groups: MOST.groups }) }}</p>
      </div>
      <el-button :disabled="full" @click="dialog = {}">{{ tr('window.policies.defineGroup') }}</el-button>
    </div>
    <div v-for="(formula, name) in project.study.groups" :key="name" class="row">
      <span class="label">{{ name }}</span>
      <span class="muted">{{ describe(name, formula) }}</span>
      <el-button
        link
        type="primary"
        :aria-label="tr('window.policies.change', { name })"
        @click="dialog = { group: { name, formula } }"
        >{{ tr('window.policies.change2') }}</el-button
      >
      <el-button link :aria-label="tr('window.policies.remove', { name })" @click="remove(name)">{{
        tr('window.policies.remove2')
      }}</el-button>
    </div>
    <GroupDialog
      v-if="dialog"
      :profile="profile"
      :taken="Object.keys(project.study.groups)"
      :group="dialog.group"
      @save="save"
      @close="dialog = undefined"
    />
  </section>
</template>
