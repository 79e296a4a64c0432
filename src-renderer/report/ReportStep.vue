<script setup lang="ts">
import { resultName } from '@shared/analyses/registry';
import { TEMPLATE_NAMES, type ReportFormat, type TemplateName } from '@shared/document/report-spec';
import { TEMPLATES } from '@shared/document/templates';
import type { ResultState } from '@shared/study/api';
import { plainMessage } from '@shared/study/plain-message';
import { ElMessage } from 'element-plus';
import { computed } from 'vue';
import InlineNotice from '../components/InlineNotice.vue';
import JobProgress from '../components/JobProgress.vue';
import NameInput from '../components/NameInput.vue';
import NoDataYet from '../components/NoDataYet.vue';
import { call } from '../host/call';
import { save } from '../host/feedback';
import { useProject } from '../stores/project';
import ReportLook from './ReportLook.vue';
import ReportPreview from './ReportPreview.vue';
import SectionList from './SectionList.vue';
import { useReportSettings } from './settings';

const FORMATS: Record<ReportFormat, string> = { pdf: 'PDF', docx: 'Word', xlsx: 'Excel', html: 'HTML' };

const { spec, change } = useReportSettings();
const template = computed<TemplateName>({
  get: () => spec.value.template ?? 'full',
  set: (name) => change({ template: name }),
});
const project = useProject();
const job = computed(() => project.job({ kind: 'report', name: '' }));
const results = computed(() =>
  (project.saved?.results ?? []).filter(({ kind }) => kind !== 'replay' || project.profile?.has.choices),
);
const waiting = computed(() =>
  results.value.filter((one) => (one.outOfDate || one.olderEngine || !one.version) && !project.job(one)),
);

function describe(result: ResultState): string {
  const state = `${resultName(result)} ${result.version ? `is ${result.outOfDate ? 'out of date' : 'from an earlier version of Seatwise'}, and is marked so` : 'has no result, and is left out'}.`;
  if (result.error) return `${state} Its run failed. ${plainMessage(result.error)}`;
  return result.stopped ? `${state} Its run was stopped.` : state;
}

async function saveAs(format: ReportFormat): Promise<void> {
  // With commentary that was typed a moment ago.
  await project.whenSaved();
  const file = await call('report.save', { template: template.value, format });
  save(file);
  if (file.warning) ElMessage({ type: 'warning', message: file.warning, duration: 12_000, showClose: true });
}
</script>

<template>
  <NoDataYet v-if="!project.profile" />
  <div v-else class="split">
    <div class="stack">
      <section class="card stack">
        <NameInput :name="project.study.title ?? ''" label="Title" @rename="project.edit({ title: $event })" />
        <el-radio-group v-model="template" class="stack" aria-label="Template">
          <el-radio v-for="name in TEMPLATE_NAMES" :key="name" :value="name">
            <span class="field"
              ><span class="label">{{ TEMPLATES[name].label }}</span
              ><span class="hint">{{ TEMPLATES[name].purpose }}</span></span
            >
          </el-radio>
        </el-radio-group>
        <SectionList :template="template" />
        <ReportLook />
      </section>
      <section class="card stack">
        <div>
          <h2>Study file</h2>
          <p class="muted">
            Your settings, with no pupil records. Keep it in one folder with the data files, and
            <code>seatwise run</code> gives the same numbers again, or runs next year's files.
          </p>
        </div>
        <label class="field">
          <span class="label">Seed for lotteries and simulations</span>
          <el-input-number
            :model-value="project.study.seed"
            aria-label="Seed"
            :precision="0"
            @change="project.edit({ seed: $event ?? 1 })"
          />
        </label>
        <el-button :disabled="project.isSaving" @click="call('study.export', {}).then(save)">Save study file</el-button>
      </section>
    </div>
    <div class="stack output">
      <InlineNotice v-if="waiting.length > 0" tone="warning">
        <div class="row">
          <div class="grow stack tight">
            <p v-for="one in waiting" :key="`${one.kind} ${one.name}`">{{ describe(one) }}</p>
          </div>
          <el-button @click="project.run(...waiting)">Bring everything up to date</el-button>
        </div>
      </InlineNotice>
      <JobProgress v-if="job" :job="job" />
      <div v-else class="row">
        <el-button
          v-for="(label, format) in FORMATS"
          :key="format"
          :type="format === 'pdf' ? 'primary' : undefined"
          @click="saveAs(format)"
          >Save {{ label }}</el-button
        >
      </div>
      <ReportPreview :template="template" />
    </div>
  </div>
</template>

<style scoped>
.output {
  position: sticky;
  top: var(--space-4);
}
</style>
