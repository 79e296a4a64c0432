import type { ReportSpec } from '@shared/document/report-spec';
import { computed, type ComputedRef } from 'vue';
import { useProject } from '../stores/project';

export function useReportSettings(): { spec: ComputedRef<ReportSpec>; change(changes: ReportSpec): Promise<void> } {
  const project = useProject();
  const spec = computed(() => project.study.report ?? {});
  return { spec, change: (changes) => project.edit({ report: { ...spec.value, ...changes } }) };
}
