import { msg, type Text } from '../../text/message';
import type { BeliefsName } from './spec';

export const BELIEF_WORDS: Record<BeliefsName, { label: Text; assumes: Text }> = {
  rational: {
    label: msg('strategic.theyKnewYears'),
    assumes: msg('strategic.familiesKnewYears'),
  },
  adaptive: {
    label: msg('strategic.theyWentLast'),
    assumes: msg('strategic.familiesExpectedCutoffs'),
  },
  coarse: {
    label: msg('strategic.theyKnewOnly'),
    assumes: msg('strategic.familiesKnewEach'),
  },
  mixture: {
    label: msg('strategic.someWereSincere'),
    assumes: msg('strategic.sincereFamiliesListed'),
  },
  truthful: {
    label: msg('strategic.allListedTheir'),
    assumes: msg('strategic.everyFamilyListed'),
  },
};
