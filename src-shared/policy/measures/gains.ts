import type { Measure } from './measure';

export const welfare: Measure = {
  name: 'welfare',
  label: 'Average gain',
  kind: 'gain',
  compared: true,
  remedy: 'Use a model that values every school.',
};
export const winners: Measure = { name: 'winners', label: 'Winners', kind: 'share' };
export const losers: Measure = { name: 'losers', label: 'Losers', kind: 'share', lowerIsBetter: true };
export const revenue: Measure = {
  name: 'revenue',
  label: 'Fee revenue',
  kind: 'total',
  digits: 0,
  remedy: 'Say which attribute is the fee, or use paid seats.',
};
