import type { Rules } from '../contract/rules-spec';
import type { Market } from '../market/market';
import { menusOf, type Menus } from '../rules/menus';
import { remembered } from './logit/remembered';

/** `menusOf`, for many passes over the same families. */
export function rememberedMenus(market: Market, rules: Rules | undefined): Menus | undefined {
  const menus = menusOf(market, rules);
  return menus && remembered(market, menus, (open) => [open.slice(), open.length / 8]);
}
