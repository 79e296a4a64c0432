<script setup lang="ts">
import { resultName } from '@shared/analyses/registry';
import { TEMPLATE_NAMES, type ReportFormat, type TemplateName } from '@shared/document/report-spec';
import { TEMPLATES } from '@shared/document/templates';
import type { ResultState } from '@shared/study/api';
import { ElMessage } from 'element-plus';
import { computed } from 'vue';
import InlineNotice from '../components/InlineNotice.vue';
import JobProgress from '../components/JobProgress.vue';
import NameInput from '../components/NameInput.vue';
import NoDataYet from '../components/NoDataYet.vue';
import { call } from '../host/call';
import { save } from '../host/feedback';
import { say, tr } from '../host/words';
import { useProject } from '../stores/project';
import ReportLook from './ReportLook.vue';
import ReportPreview from './ReportPreview.vue';
import SectionList from './SectionList.vue';
import { useReportSettings } from './settings';

const FORMATS: Record<ReportFormat, string> = {
  pdf: 'PDF',
  docx: tr('window.report.word'),
  xlsx: tr('window.report.excel'),
  html: 'HTML',
};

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
  const state = `${say(resultName(result))} ${result.version ? tr('window.report.outDateFrom', { ifOut: !!result.outOfDate }) : tr('window.report.noResultLeft')}.`;
  if (result.error) return tr('window.report.runFailed', { state, problem: result.error });
  return result.stopped ? tr('window.report.runWasStopped', { state }) : state;
}

async function saveAs(format: ReportFormat): Promise<void> {
  // With commentary that was typed a moment ago.
  await project.whenSaved();
  const file = await call('report.save', { template: template.value, format });
  save(file);
  if (file.warning) ElMessage({ type: 'warning', message: say(file.warning), duration: 12_000, showClose: true });
}
</script>

<template>
  <NoDataYet v-if="!project.profile" />
  <div v-else class="split">
    <div class="stack">
      <section class="card stack">
        <NameInput
          :name="project.study.title ?? ''"
          :label="tr('window.report.title')"
          @rename="project.edit({ title: $event })"
        />
        <el-radio-group v-model="template" class="stack" :aria-label="tr('window.report.template')">
          <el-radio v-for="name in TEMPLATE_NAMES" :key="name" :value="name">
            <span class="field"
              ><span class="label">{{ say(TEMPLATES[name].label) }}</span
              ><span class="hint">{{ say(TEMPLATES[name].purpose) }}</span></span
            >
          </el-radio>
        </el-radio-group>
        <SectionList :template="template" />
        <ReportLook />
      </section>
      <section class="card stack">
        <div>
          <h2>{{ tr('window.report.studyFile') }}</h2>
          <p class="muted">
            {{ tr('window.report.yourSettingsNo') }} <code>seatwise run</code>
            {{ tr('window.report.givesSameNumbers') }}
          </p>
        </div>
        <label class="field">
          <span class="label">{{ tr('window.report.seedLotteriesSimulations') }}</span>
          <el-input-number
            :model-value="project.study.seed"
            :aria-label="tr('window.report.seed')"
            :precision="0"
            @change="project.edit({ seed: $event ?? 1 })"
          />
        </label>
        <el-button :disabled="project.isSaving" @click="call('study.export', {}).then(save)">{{
          tr('window.report.saveStudyFile')
        }}</el-button>
      </section>
    </div>
    <div class="stack output">
      <InlineNotice v-if="waiting.length > 0" tone="warning">
        <div class="row">
          <div class="grow stack tight">
            <p v-for="one in waiting" :key="`${one.kind} ${one.name}`">{{ describe(one) }}</p>
          </div>
          <el-button @click="project.run(...waiting)">{{ tr('window.report.bringEverythingUp') }}</el-button>
        </div>
      </InlineNotice>
      <JobProgress v-if="job" :job="job" />
      <div v-else class="row">
        <el-button
          v-for="(label, format) in FORMATS"
          :key="format"
          :type="format === 'pdf' ? 'primary' : undefined"
          @click="saveAs(format)"
          >{{ tr('window.report.save', { label }) }}</el-button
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
