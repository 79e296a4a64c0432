import { replay, type Replay } from '@shared/audit/replay';
import type { Rules } from '@shared/contract/rules-spec';
import type { Market } from '@shared/market/market';
import type { Setting } from '@shared/mechanisms/admission';

export const rulesTasks = {
  replay: (market: Market, { rules, ...setting }: Omit<Setting, 'market'> & { rules: Rules }): Replay =>
    replay({ market, ...setting }, rules),
};
