import type { Conduct } from '../behaviour/conduct';
import type { Market } from '../market/market';
import { impossible } from '../text/errors';
import { msg, type Text } from '../text/message';
import { leversIn } from './levers/registry';
import type { ScenarioSpec } from './scenario-spec';

/** Refuses levers that the assumed behaviour could not respond to. It needs no fitted model. */
export function conductOf(market: Market, scenario: ScenarioSpec, hasModel: boolean): Conduct {
  const { behaviour = hasModel ? 'adapt' : 'unchanged', sincere, welfareIn } = scenario;
  const levers = leversIn(scenario).map(({ lever }) => lever);
  const needs: [unknown, Text?][] = [
    ...levers.map(({ needsModel }): [unknown, Text?] => [needsModel, needsModel]),
    [welfareIn, msg('policy.welfareMoney')],
    [behaviour === 'adapt' || sincere !== undefined, msg('policy.lettingFamiliesAdapt')],
  ];
  const unmet = hasModel ? undefined : needs.find(([asked]) => asked);
  if (unmet) throw impossible(msg('policy.needsModelWhat', { unmet: unmet[1] }), msg('policy.chooseModelScenario'));
  if (behaviour === 'unchanged' && hasModel && !market.lists)
    throw impossible(msg('policy.dataNoSubmitted'), msg('policy.letFamiliesAdapt'));
  const unlisted = behaviour === 'unchanged' && levers.find(({ needsNewLists }) => needsNewLists)?.needsNewLists;
  if (unlisted) throw impossible(unlisted, msg('policy.letFamiliesAdapt'));
  if (behaviour !== 'adapt' && sincere !== undefined)
    throw impossible(msg('policy.shareSincereFamilies'), msg('policy.letFamiliesAdaptRemove'));
  return { behaviour: hasModel ? behaviour : 'unchanged', sincere };
}
