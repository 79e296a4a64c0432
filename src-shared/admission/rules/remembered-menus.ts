import type { Market } from '../../market/market';
import { remembered } from '../../market/remembered';
import type { Rules } from '../rules-spec';
import { menusOf, type Menus } from './menus';

/** `menusOf`, for many passes over the same families. */
export function rememberedMenus(market: Market, rules: Rules | undefined): Menus | undefined {
  const menus = menusOf(market, rules);
  return menus && remembered(market, menus, (open) => [open.slice(), open.length / 8]);
}
