import { z } from 'zod';
import { LANGUAGE_NAMES } from '../text/catalogues';

export const REPORT_FORMATS = ['pdf', 'docx', 'xlsx', 'html'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

export const TEMPLATE_NAMES = ['brief', 'full', 'annex'] as const;
export type TemplateName = (typeof TEMPLATE_NAMES)[number];

export const SECTION_NAMES = [
  'summary',
  'policies',
  'round',
  'preferences',
  'assumptions',
  'warnings',
  'omissions',
  'methods',
  'data',
  'record',
  'schools',
] as const;
export type SectionName = (typeof SECTION_NAMES)[number];

export const PAPERS = ['A4', 'Letter'] as const;
export type Paper = (typeof PAPERS)[number];

export const DEFAULT_THRESHOLD = 10;

/** As a data URL. The study is saved and sent whole at each edit, so its logo has to be small. */
export const LONGEST_LOGO = 700_000;

const section = z.enum(SECTION_NAMES);

export const reportSchema = z.strictObject({
  /** The one that the window shows. The command line goes by `--template`. */
  template: z.enum(TEMPLATE_NAMES).optional(),
  /** For each template, the sections to print, in order. */
  sections: z.partialRecord(z.enum(TEMPLATE_NAMES), z.array(section)).optional(),
  /** The analyst's own words, printed in a section. */
  commentary: z.partialRecord(section, z.string().max(20_000)).optional(),
  /** A PNG or JPEG, as a data URL. A study file may give a path instead. */
  logo: z.string().min(1).max(LONGEST_LOGO).optional(),
  paper: z.enum(PAPERS).optional(),
  language: z.enum(LANGUAGE_NAMES).optional(),
  /** Counts of pupils under this are not given, and others are rounded. */
  threshold: z.int().min(0).max(1000).optional(),
});

export type ReportSpec = z.infer<typeof reportSchema>;
