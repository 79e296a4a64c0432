import { PLAIN_RULES } from '../../admission/mechanisms/registry';
import { spellOutGroups } from '../../admission/rules-spec';
import { paragraph, underHeading } from '../../document/blocks';
import { takeUpColumns } from '../../policy/take-up/model';
import { answersIn } from '../../policy/take-up/observed';
import { DEFAULT_RISK, takeUpSpecOf } from '../../policy/take-up/spec';
import { InputError, within } from '../../text/errors';
import { msg } from '../../text/message';
import { analysis, staleness, type Part } from '../analysis';
import type { Plan } from '../plan';
import { rulesInputOf } from '../replay';
import {
  TAKE_UP_ASSUMED,
  TAKE_UP_METHOD,
  takeUpBlocks,
  takeUpFinding,
  waitingBlocks,
  waitingFinding,
} from './describe';
import { runWaiting } from './second-round';
import { assessTakeUp } from './take-up';

export const TAKE_UP = { kind: 'takeUp', name: '' } as const;
export const WAITING = { kind: 'waiting', name: '' } as const;

const ruleInputs = ({ rules, groups }: Plan): object => ({ rules: rules && spellOutGroups(rules, groups) });

export const takeUpAnalysis = analysis({
  name: TAKE_UP.kind,
  step: 'rules',
  specsIn: ({ offers }) => (takeUpSpecOf(offers) ? [{ name: TAKE_UP.name }] : []),
  inputs: (_, study) => ({ ...ruleInputs(study), takeUp: takeUpSpecOf(study.offers), risk: study.offers?.risk }),
  check(market, { offers }) {
    const spec = takeUpSpecOf(offers);
    if (spec) within('offers.enrolled', () => takeUpColumns(market, spec, answersIn(market, spec)));
  },
  follows: () => true,
  tasks: { assessTakeUp },
  async run(_, { market, study, run }) {
    const { rules = PLAIN_RULES, groups, seed, offers } = study;
    const input = { rules, groups, seed, spec: takeUpSpecOf(offers)!, risk: offers?.risk ?? DEFAULT_RISK };
    return { result: await run(assessTakeUp, market, input) };
  },
  title: () => msg('offers.modelWhoDeclines'),
  doing: () => msg('offers.modellingWhoDeclines'),
  publish: ([offers]) => ({ offers }),
  report: (found, { room }) =>
    found.flatMap((one): Part[] => [
      {
        section: 'summary',
        background: true,
        blocks: underHeading(msg('offers.offers'), [...staleness(one), paragraph(takeUpFinding(one.result))]),
      },
      {
        section: 'round',
        background: true,
        blocks: room ? [] : underHeading(msg('offers.offersTakenUp'), [...staleness(one), ...takeUpBlocks(one.result)]),
      },
      { section: 'assumptions', blocks: [{ type: 'list', items: [TAKE_UP_ASSUMED] }] },
      { section: 'methods', blocks: [paragraph(TAKE_UP_METHOD)] },
    ]),
});

export const waitingAnalysis = analysis({
  name: WAITING.kind,
  step: 'rules',
  specsIn: ({ offers }) => (offers?.waitingLists || offers?.secondRound ? [{ name: WAITING.name }] : []),
  inputs: (_, study) => ({ ...ruleInputs(study), changes: study.offers?.secondRound?.sha256 }),
  follows: () => true,
  tasks: { runWaiting },
  run(_, { market, study, run, lateChanges }) {
    const [file, changes] = [study.offers?.secondRound?.file, lateChanges()];
    if (file !== undefined && !changes)
      throw new InputError({
        code: 'missing-file',
        place: { file },
        cause: msg('offers.projectNoSuch'),
        remedy: msg('offers.addAgain'),
      });
    return run(runWaiting, market, { ...rulesInputOf(study), changes });
  },
  pupilFiles: true,
  title: () => msg('offers.waitingLists'),
  doing: () => msg('offers.drawingUpWaiting'),
  publish: ([waitingLists]) => ({ waitingLists }),
  report: (found, { room }) =>
    found.flatMap((one): Part[] => [
      {
        section: 'summary',
        background: true,
        blocks: underHeading(msg('offers.waitingLists2'), [...staleness(one), paragraph(waitingFinding(one.result))]),
      },
      {
        section: 'round',
        background: true,
        blocks: room
          ? []
          : underHeading(msg('offers.waitingLists2'), [...staleness(one), ...waitingBlocks(one.result)]),
      },
    ]),
});
