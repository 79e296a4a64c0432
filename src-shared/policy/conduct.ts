import type { Conduct } from '../behaviour/conduct';
import type { Market } from '../market/market';
import { impossible } from '../text/errors';
import { leversIn } from './levers/registry';
import type { ScenarioSpec } from './scenario-spec';

/** Refuses levers that the assumed behaviour could not respond to. It needs no fitted model. */
export function conductOf(market: Market, scenario: ScenarioSpec, hasModel: boolean): Conduct {
  const { behaviour = hasModel ? 'adapt' : 'unchanged', sincere, welfareIn } = scenario;
  const levers = leversIn(scenario).map(({ lever }) => lever);
  const needs: [unknown, string?][] = [
    ...levers.map(({ needsModel }): [unknown, string?] => [needsModel, needsModel]),
    [welfareIn, 'Welfare in money'],
    [behaviour === 'adapt' || sincere !== undefined, 'Letting families adapt their lists'],
  ];
  const unmet = hasModel ? undefined : needs.find(([asked]) => asked);
  if (unmet) throw impossible(`${unmet[1]} needs a model of what families value.`, 'Choose a model for this scenario.');
  if (behaviour === 'unchanged' && hasModel && !market.lists)
    throw impossible('The data has no submitted lists to keep unchanged.', 'Let families adapt, or list truthfully.');
  const unlisted = behaviour === 'unchanged' && levers.find(({ needsNewLists }) => needsNewLists)?.needsNewLists;
  if (unlisted) throw impossible(unlisted, 'Let families adapt, or list truthfully.');
  if (behaviour !== 'adapt' && sincere !== undefined)
    throw impossible(
      'A share of sincere families means that the others adapt.',
      'Let families adapt, or remove the share.',
    );
  return { behaviour: hasModel ? behaviour : 'unchanged', sincere };
}
