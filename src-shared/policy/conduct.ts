import type { Conduct } from '../behaviour/play';
import type { Market } from '../market/market';
import { impossible } from './levers/lever';
import type { ScenarioSpec } from './scenario-spec';

/** Refuses levers that the assumed behaviour could not respond to. It needs no fitted model. */
export function conductOf(market: Market, scenario: ScenarioSpec, hasModel: boolean): Conduct {
  const {
    behaviour = hasModel ? 'adapt' : 'unchanged',
    sincere,
    open,
    attributes,
    peerEffects,
    applicationCost,
    welfareIn,
  } = scenario;
  const needs: [unknown, string][] = [
    [open?.length, 'Nobody listed a school that did not exist, so opening one'],
    [attributes?.length, 'Valuing a change in an attribute'],
    [peerEffects?.length, 'Letting school averages adjust'],
    [applicationCost, 'A cost of applying'],
    [welfareIn, 'Welfare in money'],
    [behaviour === 'adapt' || sincere !== undefined, 'Letting families adapt their lists'],
  ];
  const unmet = hasModel ? undefined : needs.find(([asked]) => asked);
  if (unmet) throw impossible(`${unmet[1]} needs a model of what families value.`, 'Choose a model for this scenario.');
  if (behaviour === 'unchanged' && hasModel && !market.lists)
    throw impossible('The data has no submitted lists to keep unchanged.', 'Let families adapt, or list truthfully.');
  if (behaviour === 'unchanged' && open?.length)
    throw impossible(
      'With unchanged lists, nobody would apply to a new school.',
      'Let families adapt, or list truthfully.',
    );
  if (behaviour !== 'adapt' && sincere !== undefined)
    throw impossible(
      'A share of sincere families means that the others adapt.',
      'Let families adapt, or remove the share.',
    );
  return { behaviour: hasModel ? behaviour : 'unchanged', sincere };
}
