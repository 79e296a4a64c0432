import type { ReportView } from '../../analyses/analysis';
import type { Edition } from '../../document/printed';
import type { Findings } from '../findings';

/** What a section is written from. */
export interface Sources extends Findings, Omit<ReportView, 'study'> {
  edition: Edition;
}
