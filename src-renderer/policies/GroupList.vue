<script setup lang="ts">
import { outcomesNamedBy } from '@shared/contract/exploration-spec';
import type { DataProfile } from '@shared/contract/profile';
import { formulaInWords } from '@shared/presentation/term-words';
import { ref } from 'vue';
import { showError } from '../host/feedback';
import { useProject } from '../stores/project';
import GroupDialog from './GroupDialog.vue';

defineProps<{ profile: DataProfile }>();
const project = useProject();
const dialog = ref<{ group?: { name: string; formula: string } }>();

function save(groups: Record<string, string>): void {
  dialog.value = undefined;
  void project.edit({ groups: { ...project.study.groups, ...groups } });
}

function remove(name: string): void {
  const { scenarios, explorations = [] } = project.study;
  const user =
    scenarios.find(({ prioritise, bonus = [], attributes = [], applicants = [] }) =>
      [prioritise, ...[...bonus, ...attributes, ...applicants].map(({ students }) => students)].includes(name),
    ) ?? explorations.find((one) => outcomesNamedBy(one).some(({ group }) => group === name));
  if (user) return showError(`“${user.name}” names this group. Change that first.`);
  const ruleSets = [project.study.rules, ...project.study.scenarios.map(({ rules }) => rules)];
  const rules = ruleSets.flatMap((set) => [set?.eligibility, set?.reserves, set?.caps].flatMap((list) => list ?? []));
  if (rules.some(({ students }) => students === name)) return showError('A rule names this group. Change that first.');
  void project.edit({
    groups: Object.fromEntries(Object.entries(project.study.groups).filter(([other]) => other !== name)),
  });
}
</script>

<template>
  <section class="card stack tight">
    <div class="row apart">
      <div>
        <h2>Groups</h2>
        <p class="hint">Results are shown for each group, and a policy can give one priority.</p>
      </div>
      <el-button @click="dialog = {}">Define a group</el-button>
    </div>
    <div v-for="(formula, name) in project.study.groups" :key="name" class="row">
      <span class="label">{{ name }}</span>
      <span class="muted">{{ formulaInWords(formula) }}</span>
      <el-button link type="primary" :aria-label="`Change ${name}`" @click="dialog = { group: { name, formula } }"
        >Change</el-button
      >
      <el-button link :aria-label="`Remove ${name}`" @click="remove(name)">Remove</el-button>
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
