import type { StepId } from '@shared/analyses/analysis';
import { ANALYSES } from '@shared/analyses/registry';
import type { JobKey, ProjectState } from '@shared/study/api';
import type { Component } from 'vue';
import CompareStep from './compare/CompareStep.vue';
import DataStep from './data/DataStep.vue';
import PoliciesStep from './policies/PoliciesStep.vue';
import PreferencesStep from './preferences/PreferencesStep.vue';
import ReportStep from './report/ReportStep.vue';
import RulesStep from './rules/RulesStep.vue';

export type StepStatus =
  'Empty' | 'Not run' | 'Running' | 'Failed' | 'Stopped' | 'Out of date' | 'Not settled' | 'Done' | 'Ready';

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
    title: 'Data',
    purpose: "Add last year's admissions files, and confirm what their columns mean.",
    component: DataStep,
    status: (project) => (isRunning(project, 'import') ? 'Running' : project.profile ? 'Done' : 'Empty'),
  },
  {
    id: 'rules',
    title: 'Rules',
    purpose: "Describe today's admission rules, and replay the round under them.",
    component: RulesStep,
    // Without lists there is nothing to replay, and choosing the rules is all there is to do.
    status: (project) =>
      project.study.rules && project.profile?.has.choices === false ? 'Done' : statusOf(project, 'rules'),
  },
  {
    id: 'preferences',
    title: 'Preferences',
    purpose: 'Tick what families may care about, and estimate how much they do.',
    component: PreferencesStep,
    status: (project) => statusOf(project, 'preferences'),
  },
  {
    id: 'policies',
    title: 'Policies',
    purpose: 'Define the groups that matter to you, and the changes that you want to try.',
    component: PoliciesStep,
    status: (project) => statusOf(project, 'policies'),
  },
  {
    id: 'compare',
    title: 'Compare',
    purpose: 'See who gains and who loses under each policy, against today.',
    component: CompareStep,
    status: (project) => statusOf(project, 'policies', 'compare'),
  },
  {
    id: 'report',
    title: 'Report',
    purpose: 'Save a report for your board, and the study that reproduces it.',
    component: ReportStep,
    status(project: ProjectState): StepStatus {
      if (project.jobs.some(({ kind, name }) => kind === 'report' && name === '')) return 'Running';
      if (project.results.some(({ outOfDate }) => outOfDate)) return 'Out of date';
      return project.results.some(({ version }) => version) ? 'Ready' : 'Empty';
    },
  },
];
