import { SECTION_NAMES, type ReportSpec, type SectionName, type TemplateName } from './report-spec';

export const SECTION_TITLES: Record<SectionName, string> = {
  summary: 'Summary',
  policies: 'Policies compared with today',
  round: "Today's admission round",
  preferences: 'Preferences',
  assumptions: 'Assumptions',
  warnings: 'Warnings',
  omissions: 'Left out or filled in',
  methods: 'Methods',
  data: 'Data',
  record: 'Record for audit',
  schools: 'Schools',
};

/** These can be moved and not removed, so that no report looks surer than its results, or cannot be traced. */
export const ALWAYS_PRINTED: SectionName[] = ['warnings', 'record'];

export const TEMPLATES: Record<TemplateName, { label: string; purpose: string; sections: SectionName[] }> = {
  brief: {
    label: 'Brief',
    purpose: 'Two pages for a board: the findings, a chart or two, and the warnings.',
    sections: ['summary', 'policies', 'assumptions', 'warnings', 'record'],
  },
  full: {
    label: 'Policy report',
    purpose: 'The findings in plain words, then every chart and table, the methods and the schools.',
    sections: [...SECTION_NAMES],
  },
  annex: {
    label: 'Technical annex',
    purpose: 'For a reviewer: methods, estimates with more diagnostics, the data and the study.',
    sections: ['summary', 'methods', 'assumptions', 'preferences', 'warnings', 'omissions', 'data', 'record'],
  },
};

export function sectionsOf(spec: ReportSpec | undefined, template: TemplateName): SectionName[] {
  return [...new Set([...(spec?.sections?.[template] ?? TEMPLATES[template].sections), ...ALWAYS_PRINTED])];
}
