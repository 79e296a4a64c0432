import type { BeliefsName } from './spec';

export const BELIEF_WORDS: Record<BeliefsName, { label: string; assumes: string }> = {
  rational: {
    label: "They knew this year's chances",
    assumes: "Families knew this year's chances for someone with their priorities.",
  },
  adaptive: {
    label: "They went by last year's chances",
    assumes: 'Families expected the cutoffs of the year before.',
  },
  coarse: {
    label: 'They knew only the overall chances',
    assumes: "Families knew each school's overall chances, and ignored their own priorities.",
  },
  mixture: {
    label: 'Some were sincere, and some strategic',
    assumes:
      "Sincere families listed their true order, and strategic ones knew this year's chances. Both kinds have the same tastes.",
  },
  truthful: {
    label: 'All listed their true order',
    assumes: 'Every family listed its true order, whatever its chances.',
  },
};
