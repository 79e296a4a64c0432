import { listsOf } from '../admission/clearing/prepare-round';
import type { Played } from '../behaviour/play';
import { positionInList, type Market } from '../market/market';
import { InputError } from '../text/errors';
import { msg, type Text } from '../text/message';
import { prepareSimulation, type ScenarioInput } from './simulate';

/** The students whose school a scenario changes, header first. It refuses where that is a matter of chance. */
export function movesUnder(market: Market, { scenario, ...setting }: Omit<ScenarioInput, 'market'>): string[][] {
  const refuse = (cause: Text, remedy: Text): InputError => new InputError({ code: 'not-definite', cause, remedy });
  if (scenario.model !== undefined)
    throw refuse(msg('policy.preferencesDrawnFrom', { name: scenario.name }), msg('policy.makeCopyMeasured'));
  const { run, isCertain, baseline, regime } = prepareSimulation({ ...setting, market, scenario });
  let sides: Played[] = [];
  run(0, undefined, (...played) => (sides = played));
  if (regime.absent || regime.origin.length !== market.students.ids.length)
    throw refuse(msg('policy.whoAppliesMatter', { name: scenario.name }), msg('policy.makeCopyApplicants'));
  const published = [baseline.regime, regime].every(({ rules }) => rules.lotteryNumbers === 'by-id');
  if (!published && !isCertain())
    throw refuse(msg('policy.somePlacementsDepend', { name: scenario.name }), msg('policy.importRealLottery'));
  const [before, after] = sides.map(({ admitted }) => admitted.matching.school);
  const [lists, { ids }] = [listsOf(market), regime.market.schools];
  const cells = (student: number, school: number): string[] => [
    ids[school] ?? '',
    String(positionInList(lists, student, school) + 1 || ''),
  ];
  const { assigned } = market.students;
  const official = (student: number): string[] => (assigned ? [ids[assigned[student]] ?? ''] : []);
  const rows = market.students.ids.flatMap((id, student) =>
    before[student] === after[student]
      ? []
      : [[id, ...cells(student, before[student]), ...cells(student, after[student]), ...official(student)]],
  );
  return [['student', 'from', 'from choice', 'to', 'to choice', ...(assigned ? ['official'] : [])], ...rows];
}
