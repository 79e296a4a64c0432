import { msg, type Text } from '../../text/message';
import type { Rules } from '../rules-spec';

export interface Preset {
  label: Text;
  /** What the source leaves for the analyst to fill in. */
  note: Text;
  rules: Pick<Rules, 'mechanism' | 'listLimit' | 'bands' | 'paidSeats'>;
}

/** From Wang and Zhou (2024), Appendices D and I. Fees are in yuan a year, on top of the basic fee. */
export const PAID_SEAT_PRESETS: Preset[] = [
  {
    label: msg('rules.beijing'),
    note: msg('rules.eightChoicesOne'),
    rules: { mechanism: 'paid-seats-parallel', bands: [8], listLimit: 8, paidSeats: { share: 0.18, fees: [8400] } },
  },
  {
    label: msg('rules.shanghai'),
    note: msg('rules.fifteenChoicesS'),
    rules: { mechanism: 'paid-seats-stable', listLimit: 15, paidSeats: { share: 0.15, fees: [4000] } },
  },
  {
    label: msg('rules.tianjin'),
    note: msg('rules.twoChoicesThen'),
    rules: { mechanism: 'paid-seats-parallel', bands: [2, 8], listLimit: 10, paidSeats: { share: 0.1, fees: [6000] } },
  },
  {
    label: msg('rules.wangZhousCity'),
    note: msg('rules.twoChoicesThenOne'),
    rules: {
      mechanism: 'paid-seats-parallel',
      bands: [2, 1],
      listLimit: 3,
      paidSeats: { share: 0.1, fees: [1000, 2000, 3000, 4000], feeStep: 10, optionChoices: 2 },
    },
  },
];
