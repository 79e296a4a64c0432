import { msg } from '../../text/message';
import type { Measure } from './measure';

export const welfare: Measure = {
  name: 'welfare',
  label: msg('measures.averageGain'),
  kind: 'gain',
  compared: true,
  remedy: msg('measures.useModelValues'),
};
export const winners: Measure = { name: 'winners', label: msg('measures.winners'), kind: 'share' };
export const losers: Measure = { name: 'losers', label: msg('measures.losers'), kind: 'share', lowerIsBetter: true };
export const revenue: Measure = {
  name: 'revenue',
  label: msg('measures.feeRevenue'),
  kind: 'total',
  digits: 0,
  remedy: msg('measures.sayWhichAttribute'),
};
