import { msg, type Text } from '../text/message';
import { SECTION_NAMES, type ReportSpec, type SectionName, type TemplateName } from './report-spec';

export const SECTION_TITLES: Record<SectionName, Text> = {
  summary: msg('document.summary'),
  policies: msg('document.policiesComparedToday'),
  round: msg('document.todaysAdmissionRound'),
  preferences: msg('document.preferences'),
  assumptions: msg('document.assumptions'),
  warnings: msg('document.warnings'),
  omissions: msg('document.leftOutFilled'),
  methods: msg('document.methods'),
  data: msg('document.data'),
  record: msg('document.recordAudit'),
  schools: msg('document.schools'),
};

/** These can be moved and not removed, so that no report looks surer than its results, or cannot be traced. */
export const ALWAYS_PRINTED: SectionName[] = ['warnings', 'record'];

export const TEMPLATES: Record<TemplateName, { label: Text; purpose: Text; sections: SectionName[] }> = {
  brief: {
    label: msg('document.brief'),
    purpose: msg('document.twoPagesBoard'),
    sections: ['summary', 'policies', 'assumptions', 'warnings', 'record'],
  },
  full: {
    label: msg('document.policyReport'),
    purpose: msg('document.findingsPlainWords'),
    sections: [...SECTION_NAMES],
  },
  annex: {
    label: msg('document.technicalAnnex'),
    purpose: msg('document.reviewerMethodsEstimates'),
    sections: ['summary', 'methods', 'assumptions', 'preferences', 'warnings', 'omissions', 'data', 'record'],
  },
};

export function sectionsOf(spec: ReportSpec | undefined, template: TemplateName): SectionName[] {
  return [...new Set([...(spec?.sections?.[template] ?? TEMPLATES[template].sections), ...ALWAYS_PRINTED])];
}
