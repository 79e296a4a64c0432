import { allInEnglish } from '@shared/text/printer';
import { readBy } from '../../support/reading';
import { MECHANISMS } from '@shared/admission/mechanisms/registry';
import { explanationBlocks } from '@shared/analyses/replay/describe/explanation';
import { Explainer } from '@shared/analyses/replay/explain';
import { describe, expect, test } from 'vitest';
import { choices, replayOf } from '../../support/rounds';
import { marketFrom } from '../../support/studies';
import { asMarket, holds, tinyMarkets } from '../../support/tiny-markets';

function explainer(market, rules) {
  return new Explainer({ market, groups: {}, seed: 1 }, { mechanism: 'deferred-acceptance', ...rules });
}

describe('why this placement', () => {
  const market = marketFrom({
    students: 'student,score,poor,lottery,family\nann,90,0,7,\nbob,70,0,12,f\ncyd,70,1,30,f',
    schools: 'school,seats,site\nX,1,s\nY,1,s\nZ,5,t\nW,0,u',
    choices: choices({ ann: 'X', bob: 'X Y Z', cyd: 'W X Y Z' }),
  });
  const priorities = [{ criteria: [{ name: 'Exam', by: 'score' }] }];
  const accounts = (rules, student = 2) => explainer(market, { priorities, ...rules }).explain(student).choices;

  test('gives each listed school, the standing there, the cutoff and what decided', () => {
    expect(accounts({})).toMatchObject([
      { choice: 1, school: 'W', outcome: 'refused', cutoff: 'No seats', reason: 'It has no seats.' },
      { standing: 'Exam: 70', cutoff: 'Exam: 90', reason: 'The last student admitted was ahead on “Exam”.' },
      {
        standing: 'Exam: 70, lottery number 30',
        cutoff: 'Exam: 70, lottery number 12',
        reason: expect.stringContaining('a better lottery number'),
      },
      { choice: 4, outcome: 'placed', cutoff: 'Not full', reason: 'It had seats to spare.' },
    ]);
    expect(accounts({}, 1)[2].outcome).toBe('not-needed');
  });

  test.each([
    [{ mechanism: 'immediate-acceptance' }, 2, /already full of students who listed it higher/],
    [{ mechanism: 'new-haven' }, 2, /same priority, and listed it higher/],
    [{ listLimit: 2 }, 2, /Only the first 2 choices count/],
    [{ minimumScores: [{ name: 'Pass mark', score: 'score', atLeast: 80 }] }, 1, /does not meet “Pass mark”/],
    [{ reserves: [{ name: 'Poor', students: 'poor == 1', share: 1 }] }, 1, /got a seat reserved for “Poor”/],
    [
      { reserves: [{ name: 'Nobody', students: 'poor == 2', share: 1, kind: 'hard' }] },
      1,
      /1 empty seat is kept for “Nobody”/,
    ],
    [
      { caps: [{ name: 'Low scores', students: 'score < 80', seats: 1 }] },
      2,
      /cap “Low scores”, of 1 seat, was reached.*lottery/,
    ],
    [
      { sharedCapacity: { site: 'site', seats: 1 } },
      2,
      /programme had room, but its school, s, had filled its 1 seat.*“Exam”/,
    ],
    [{ siblings: { family: 'family' } }, 2, /siblings applied together/],
    [{ listLimit: 1, fallback: 'random' }, 4, /No listed school had a seat/],
  ])('names the rule that decided under %j', (rules, row, reason) => {
    expect(accounts(rules)[row].reason).toMatch(reason);
  });

  test('shows how points add up, and names no other student', () => {
    const rules = {
      priorities: [
        {
          points: [
            { name: 'low income', for: 'poor', points: 5 },
            { for: 'score', points: 1 },
          ],
        },
      ],
    };
    const explanation = explainer(market, rules).explain(2);
    expect(explanation.choices[1]).toMatchObject({
      standing: '75 points (5 for low income, 70 for score)',
      cutoff: '90 points',
    });
    expect(JSON.stringify(readBy(explanationBlocks(explanation), 0))).not.toMatch(/ann\b|bob/);
  });

  test.each(MECHANISMS.names)('under %s, agrees with the placement and blames only what is so', (mechanism) => {
    holds(
      tinyMarkets({ students: 8 }),
      (tiny) => {
        const rules = { mechanism, bands: [2] };
        const { placement } = replayOf(asMarket(tiny), rules);
        const explain = explainer(asMarket(tiny), rules);
        tiny.lists.forEach((list, i) =>
          allInEnglish(explain.explain(i)).choices.forEach(({ outcome, reason }, at) => {
            const own = list.includes(placement[i]) ? list.indexOf(placement[i]) : Infinity;
            expect(outcome).toBe(at < own ? 'refused' : at === own ? 'placed' : 'not-needed');
            const there = tiny.priority.filter((_, other) => placement[other] === list[at]).map((row) => row[list[at]]);
            if (reason.includes('admitted had a higher priority'))
              expect(Math.max(...there)).toBeGreaterThan(tiny.priority[i][list[at]]);
            if (reason.includes('same priority') && mechanism !== 'serial-dictatorship')
              expect(there).toContain(tiny.priority[i][list[at]]);
            expect(reason).not.toMatch(/came free|a reserve, a fee/);
          }),
        );
      },
      150,
    );
  });
});

describe('against the official result', () => {
  // The replay gives X to a and b, and Y to c and d.
  const run = (official) =>
    replayOf(
      marketFrom({
        students: `student,assigned,lottery\n${[...official].map((school, i) => `${'abcd'[i]},${school},${i}`).join('\n')}`,
        schools: 'school,seats\nX,2\nY,4\nZ,1',
        choices: choices({ a: 'X Y', b: 'X Y', c: 'X Y', d: 'X Y' }),
        priorities: 'student,school,priority\na,X,3\nb,X,2\nc,X,2\nd,X,1\na,Y,1\nb,Y,1\nc,Y,1\nd,Y,1',
      }),
    ).result;
  const causes = (official) =>
    Object.fromEntries(run(official).official.schools.map(({ school, cause }) => [school, cause]));

  test('full agreement lists no school', () =>
    expect(run('XXYY')).toMatchObject({ agreement: 1, official: { differing: 0, schools: [] } }));

  test('differences are counted by student and by school', () => {
    expect(run('XXXY')).toMatchObject({ agreement: 0.75, official: { agreeing: 3, differing: 1 } });
    expect(run('XXXY').official.schools[0]).toEqual({
      school: 'X',
      seats: 2,
      official: 3,
      replayed: 2,
      differing: 1,
      cause: 'over-capacity',
    });
  });

  test.each([
    ['XXXY', { X: 'over-capacity', Y: 'knock-on' }],
    ['XYYY', { X: 'seats-left-empty', Y: 'knock-on' }],
    ['XYXY', { X: 'lottery', Y: 'knock-on' }],
    ['XYYX', { X: 'priorities', Y: 'knock-on' }],
    ['XXYZ', { Z: 'not-listed', Y: 'knock-on' }],
  ])('the likely cause of %s is named', (official, expected) => expect(causes(official)).toEqual(expected));
});

test('envy and waste are counted at the school that caused them', () => {
  const market = marketFrom({
    students: 'student,lottery\na,1\nb,2\nc,3',
    schools: 'school,seats\nX,1\nY,1',
    choices: choices({ a: 'X Y', b: 'X Y', c: 'Y' }),
  });
  const { result } = replayOf(market, { mechanism: 'immediate-acceptance' });
  expect(result).toMatchObject({
    envious: 1,
    wastedSeats: 0,
    schools: [
      { envy: 0, meetingCutoff: 1 },
      { envy: 1, cutoffText: '1st choice, by lottery' },
    ],
  });
});
