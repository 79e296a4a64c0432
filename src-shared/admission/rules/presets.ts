import type { Rules } from '../rules-spec';

export interface Preset {
  label: string;
  /** What the source leaves for the analyst to fill in. */
  note: string;
  rules: Pick<Rules, 'mechanism' | 'listLimit' | 'bands' | 'paidSeats'>;
}

/** From Wang and Zhou (2024), Appendices D and I. Fees are in yuan a year, on top of the basic fee. */
export const PAID_SEAT_PRESETS: Preset[] = [
  {
    label: 'Beijing',
    note: "Eight choices in one band, with 2011's share of paid seats and its highest fee.",
    rules: { mechanism: 'paid-seats-parallel', bands: [8], listLimit: 8, paidSeats: { share: 0.18, fees: [8400] } },
  },
  {
    label: 'Shanghai',
    note: "Fifteen choices, with 2011's share of paid seats and its fee at city-level key schools.",
    rules: { mechanism: 'paid-seats-stable', listLimit: 15, paidSeats: { share: 0.15, fees: [4000] } },
  },
  {
    label: 'Tianjin',
    note: 'Two choices and then eight, with a flat fee. The share of paid seats is a placeholder: set your own.',
    rules: { mechanism: 'paid-seats-parallel', bands: [2, 8], listLimit: 10, paidSeats: { share: 0.1, fees: [6000] } },
  },
  {
    label: "Wang and Zhou's city",
    note:
      'Two choices and then one, with no option to pay on the third. The fee rises with each 10 points below the ' +
      'normal cutoff. The share of paid seats and the four fees are placeholders: set your own.',
    rules: {
      mechanism: 'paid-seats-parallel',
      bands: [2, 1],
      listLimit: 3,
      paidSeats: { share: 0.1, fees: [1000, 2000, 3000, 4000], feeStep: 10, optionChoices: 2 },
    },
  },
];
