<script setup lang="ts">
import type { ResultState } from '@shared/contract/api';
import { computed } from 'vue';
import EmptyState from '../components/EmptyState.vue';
import JobProgress from '../components/JobProgress.vue';
import NameInput from '../components/NameInput.vue';
import PlainTable from '../components/PlainTable.vue';
import { call } from '../host/call';
import { save } from '../host/feedback';
import { useProject } from '../stores/project';

const project = useProject();
const job = computed(() => project.job({ kind: 'report', name: '' }));
const results = computed(() =>
  (project.saved?.results ?? []).filter(({ kind }) => kind !== 'replay' || project.profile?.has.choices),
);
const waiting = computed(() => results.value.filter((one) => (one.outOfDate || !one.version) && !project.job(one)));

function describe(result: ResultState): string[] {
  const title = {
    replay: "Today's admission round",
    model: `Model: ${result.name}`,
    scenario: `Scenario: ${result.name}`,
  };
  if (project.job(result)) return [title[result.kind], 'Running'];
  if (!result.version) return [title[result.kind], 'Left out, because it has no result'];
  return [title[result.kind], result.outOfDate ? 'Included, and marked out of date' : 'Included'];
}
</script>

<template>
  <EmptyState
    v-if="!project.profile"
    title="There is no data yet"
    text="Add your admissions files first."
    go-to="data"
  />
  <div v-else class="stack">
    <section class="card stack">
      <div>
        <h2>Policy report</h2>
        <p class="muted">
          The findings in plain words, then charts, tables, every warning, the methods and a table of schools. It names
          no pupil.
        </p>
      </div>
      <NameInput :name="project.study.title ?? ''" label="Title" @rename="project.edit({ title: $event })" />
      <PlainTable
        v-if="results.length > 0"
        title="Contents"
        :columns="[{ label: 'Result' }, { label: 'In the report' }]"
        :rows="results.map(describe)"
      />
      <JobProgress v-if="job" :job="job" />
      <div v-else class="row">
        <el-button type="primary" :disabled="project.isSaving" @click="call('report.pdf', {}).then(save)"
          >Save PDF</el-button
        >
        <el-button v-if="waiting.length > 0" @click="project.run(...waiting)">Bring everything up to date</el-button>
      </div>
    </section>
    <section class="card stack">
      <div>
        <h2>Study file</h2>
        <p class="muted">
          Your settings, with no pupil records. Keep it in one folder with the data files, and
          <code>seatwise run</code> gives the same numbers again, or runs next year's files.
        </p>
      </div>
      <div class="row">
        <el-button :disabled="project.isSaving" @click="call('study.export', {}).then(save)">Save study file</el-button>
        <span class="grow" />
        <span class="muted">Seed for lotteries and simulations</span>
        <el-input-number
          :model-value="project.study.seed"
          aria-label="Seed"
          :precision="0"
          @change="project.edit({ seed: $event ?? 1 })"
        />
      </div>
    </section>
  </div>
</template>
