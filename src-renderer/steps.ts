import type { StepId } from '@shared/analyses/analysis';
import { ANALYSES } from '@shared/analyses/registry';
import type { JobKey, ProjectState } from '@shared/study/api';
import type { Component } from 'vue';
import CompareStep from './compare/CompareStep.vue';
import DataStep from './data/DataStep.vue';
import { tr } from './host/words';
import PoliciesStep from './policies/PoliciesStep.vue';
import PreferencesStep from './preferences/PreferencesStep.vue';
import ReportStep from './report/ReportStep.vue';
import RulesStep from './rules/RulesStep.vue';

export const STATUS_WORDS = {
  Empty: tr('window.empty'),
  'Not run': tr('window.notRun'),
  Running: tr('window.running'),
  Failed: tr('window.failed'),
  Stopped: tr('window.stopped'),
  'Out of date': tr('window.outDate'),
  'Not settled': tr('window.notSettled'),
  Done: tr('window.stepDone'),
  Ready: tr('window.ready'),
};

export type StepStatus = keyof typeof STATUS_WORDS;

export interface Step {
  id: StepId;
  title: string;
  purpose: string;
  component: Component;
  status(project: ProjectState): StepStatus;
}

function isRunning({ jobs }: ProjectState, kind: JobKey['kind']): boolean {
  return jobs.some((job) => job.kind === kind);
}

function statusOf(project: ProjectState, ...steps: StepId[]): StepStatus {
  const kinds = ANALYSES.all.filter(({ step }) => steps.includes(step)).map(({ name }) => name);
  const results = project.results.filter(({ kind }) => kinds.includes(kind));
  if (kinds.some((kind) => isRunning(project, kind))) return 'Running';
  if (results.length === 0) return 'Empty';
  if (results.some(({ error }) => error)) return 'Failed';
  if (results.some(({ outOfDate }) => outOfDate)) return 'Out of date';
  if (results.some(({ stopped }) => stopped)) return 'Stopped';
  if (results.some(({ unsettled }) => unsettled)) return 'Not settled';
  return results.every(({ version }) => version) ? 'Done' : 'Not run';
}

export const STEPS: Step[] = [
  {
    id: 'data',
    title: tr('window.data'),
    purpose: tr('window.addLastYears'),
    component: DataStep,
    status: (project) => (isRunning(project, 'import') ? 'Running' : project.profile ? 'Done' : 'Empty'),
  },
  {
    id: 'rules',
    title: tr('window.rules'),
    purpose: tr('window.describeTodaysAdmission'),
    component: RulesStep,
    // Without lists there is nothing to replay, and choosing the rules is all there is to do.
    status: (project) =>
      project.study.rules && project.profile?.has.choices === false ? 'Done' : statusOf(project, 'rules'),
  },
  {
    id: 'preferences',
    title: tr('window.preferences'),
    purpose: tr('window.tickWhatFamilies'),
    component: PreferencesStep,
    status: (project) => statusOf(project, 'preferences'),
  },
  {
    id: 'policies',
    title: tr('window.policies'),
    purpose: tr('window.defineGroupsMatter'),
    component: PoliciesStep,
    status: (project) => statusOf(project, 'policies'),
  },
  {
    id: 'compare',
    title: tr('window.compare'),
    purpose: tr('window.seeWhoGains'),
    component: CompareStep,
    status: (project) => statusOf(project, 'policies', 'compare'),
  },
  {
    id: 'report',
    title: tr('window.report'),
    purpose: tr('window.saveReportYour'),
    component: ReportStep,
    status(project: ProjectState): StepStatus {
      if (project.jobs.some(({ kind, name }) => kind === 'report' && name === '')) return 'Running';
      if (project.results.some(({ outOfDate }) => outOfDate)) return 'Out of date';
      return project.results.some(({ version }) => version) ? 'Ready' : 'Empty';
    },
  },
];
