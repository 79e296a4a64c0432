import { reportTasks } from '@main/report/tasks';
import { PRINT } from '@shared/document/palette';
import { syntheticCity } from '@shared/examples/city';
import { inEnglish } from '@shared/text/printer';
import { EXACT } from '@shared/text/privacy';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { createHash } from 'node:crypto';
import { beforeAll, describe, expect, test } from 'vitest';
import { pdfText } from '../../support/cli';
import { titled } from '../../support/reading';
import { blocksOf, EDITION, findingsFor, withSettings } from '../../support/reports';

const csv = (header, rows) => [header, ...rows.map((row) => row.join())].join('\n');

/** Each cohort is [students, list, poor, need]. Earlier ones have better lottery numbers. */
function marketWith(seats, cohorts, study, incomeOf = (at) => 100 + (at % 50)) {
  const all = cohorts.flatMap(([count, ...pupil]) => Array(count).fill(pupil));
  const files = {
    'students.csv': csv(
      'student,name,income,poor,need,lottery',
      all.map(([, poor = 0, need = 'none'], at) => [`secret${at}`, `Secret Name ${at}`, incomeOf(at), poor, need, at]),
    ),
    'schools.csv': csv(
      'school,seats,type,lat,lon',
      Object.entries(seats).map(([school, count], at) => [
        school,
        count,
        `type ${school}`,
        1 + at / 10,
        1 + (at % 2) / 10,
      ]),
    ),
    'choices.csv': csv(
      'student,school,rank',
      all.flatMap(([list], at) => [...list].map((school, rank) => [`secret${at}`, school, rank + 1])),
    ),
  };
  const data = { students: 'students.csv', schools: 'schools.csv', choices: 'choices.csv', ...study.data };
  return { files, study: { rules: { mechanism: 'deferred-acceptance' }, ...study, data } };
}

const column = (blocks, title, label) => {
  const { columns, rows } = titled(blocks, title);
  return rows.map((row) => row[columns.findIndex((one) => one.label === label)]);
};

describe('a report on a market with small groups', () => {
  // 201 pupils, of whom the last is filtered out. A, C and D fill, and one list reaches the limit.
  const SEATS = { A: 123, B: 60, C: 6, D: 4, E: 0 };
  const COHORTS = [
    [2, 'A', 1, 'Secretitis'],
    [121, 'A', 1],
    [1, 'BAC'],
    [51, 'B'],
    [6, 'C'],
    [4, 'D'],
    [15, 'E'],
    [1, 'B'],
  ];
  const STUDY = {
    data: { students: { file: 'students.csv', steps: [{ step: 'filter', keep: 'student != "secret200"' }] } },
    rules: {
      mechanism: 'deferred-acceptance',
      listLimit: 3,
      priorities: [
        { criteria: [{ by: 'name == "Secret Name 9"' }, { by: 'if(name == "Secret Name 8", 1, 1) * poor' }] },
      ],
      reserves: [{ students: 'name == "Secret Name 10"', seats: 1, schools: 'school == "A"' }],
    },
    groups: { Appeal: 'name == "Secret Name 9"', Rare: 'need == "Secretitis"', Common: 'need == "none"' },
    models: [{ name: 'Lists', estimator: 'truth-telling', student: ['seats * need'], outsideOption: true }],
    scenarios: [{ name: 'More seats', seats: { E: 20 }, draws: 1 }],
  };
  const market = (report) =>
    marketWith(SEATS, COHORTS, { ...STUDY, report }, (at) => (at === 7 ? 987654 : at < 2 ? '' : 100 + (at % 50)));

  let findings, blocks, words;
  beforeAll(async () => {
    findings = await findingsFor(market());
    blocks = blocksOf(findings);
    words = JSON.stringify(blocks);
  }, 60_000);

  test.each(['brief', 'full', 'annex'])('holds no id, name, row or value of a pupil, as a %s', (template) => {
    expect(JSON.stringify(findings)).toMatch(/secret200.*987654/);
    expect(JSON.stringify(blocksOf(findings, template))).not.toMatch(/secret|987,?654|row \d/i);
  });

  test('prints a literal that is a school, or that many share', () => {
    expect(column(blocks, 'Groups', 'Students for whom')).toEqual([
      'name is (withheld)',
      'need is (withheld)',
      'need is none',
    ]);
    expect(words).toContain('school is A');
  });

  test('hides intakes of 6 and 4, and that those schools are full', () => {
    const of = (label) => column(blocks, 'Seats and cutoffs', label);
    expect(of('Placed')).toEqual(['125', '50', 'fewer than 10', 'fewer than 10', '0']);
    expect(of('Spare seats')).toEqual(['0', '10', 'hidden', 'hidden', '0']);
    expect(of('Cutoff').slice(1)).toEqual(['Not full', 'hidden', 'hidden', 'No seats']);
    expect(column(blocks, 'The tightest cutoffs', 'Percent of applicants who meet the cutoff')).not.toContain('C');
    expect(words).toContain('At least 1 school is full');
    expect(titled(blocks, 'Seats and cutoffs').note).toContain('fewer than 10 pupils');
  });

  test('rounds the counts in its warnings and its steps', () => {
    expect(findings.found.model[0].result.warnings.map(({ message }) => inEnglish(message)).join()).toContain(
      '0.5% of lists',
    );
    expect(words).toContain('under 5.0% of lists');
    expect(words).not.toMatch(/\b[1-9] (student|entr|row|list|applica|of \d+ rows)/);
    expect(column(blocks, 'How the data was prepared', 'Result')).toEqual(['Fewer than 10 rows left out.']);
  });

  test('follows the threshold, and with 0 hides nothing', async () => {
    const at = async (threshold) => blocksOf(await findingsFor(market({ threshold })));
    const placed = (own) => column(own, 'Seats and cutoffs', 'Placed');
    const exact = await at(0);
    expect(placed(exact)).toEqual(['123', '52', '6', '4', '0']);
    expect(JSON.stringify(exact)).not.toMatch(/hidden|withheld\)|fewer than 10/);
    expect(placed(await at(58)).slice(0, 3)).toEqual(['125', 'fewer than 60', 'fewer than 60']);
  });

  test('cannot leave out its warnings or its record', () => {
    const bare = blocksOf(withSettings(findings, { sections: { full: [] } }));
    expect(findings.profile.warnings).not.toEqual([]);
    expect(bare.filter(({ tone }) => tone === 'warning').length).toBeGreaterThanOrEqual(
      findings.profile.warnings.length,
    );
    expect(titled(bare, 'Input files').rows).toHaveLength(3);
  });
});

describe('two markets that differ in how a few pupils split between small cells', () => {
  /** One total, split in two ways into two small counts. */
  const splits = fc.integer({ min: 3, max: 17 }).chain((total) => {
    const first = fc.integer({ min: Math.max(1, total - 9), max: Math.min(9, total - 1) });
    return fc
      .uniqueArray(first, { minLength: 2, maxLength: 2 })
      .map((firsts) => firsts.map((one) => [one, total - one]));
  });
  const pairs = fc.record({
    intakes: splits,
    needs: splits,
    seats: fc.integer({ min: 40, max: 70 }),
    poor: fc.integer({ min: 25, max: 60 }),
    others: fc.integer({ min: 50, max: 90 }),
    room: fc.constantFrom(0, 0, 30),
  });

  /** They differ in the intakes of C and D, each of which one of them may fill, and in the sizes of two groups. */
  async function findingsOfPair({ intakes, needs, seats, poor, others, room }, report) {
    const [C, D] = [0, 1].map((school) => room + Math.max(intakes[0][school], intakes[1][school]));
    const study = {
      groups: { Poor: 'poor == 1', Sight: 'need == "sight"', Hearing: 'need == "hearing"' },
      scenarios: [{ name: 'Poor first', prioritise: 'Poor', draws: 1 }],
      outcomes: { type: 'type', peers: ['poor'], area: 'need' },
      report,
    };
    const both = [];
    for (const side of [0, 1]) {
      const [[c, d], [sight, hearing]] = [intakes[side], needs[side]];
      const cohorts = [
        [others, 'AB'],
        [poor, 'AB', 1],
        [sight, 'B', 0, 'sight'],
        [hearing, 'B', 0, 'hearing'],
        [c, 'C'],
        [d, 'D'],
      ];
      // The files' hashes differ, of course.
      both.push({ ...(await findingsFor(marketWith({ A: seats, B: 200, C, D }, cohorts, study))), files: [] });
    }
    return both;
  }

  test('have the same words, tables, charts and data behind charts', async () => {
    const all = (findings) =>
      blocksOf(findings).map((block) => JSON.stringify([block, block.option?.(PRINT), block.sheet?.()]));
    const property = fc.asyncProperty(pairs, async (pair) => {
      const [one, other] = await findingsOfPair(pair);
      expect(all(one)).toEqual(all(other));
      expect(all({ ...one, privacy: EXACT })).not.toEqual(all({ ...other, privacy: EXACT }));
    });
    await fc.assert(property, { seed: 17, numRuns: 6, endOnFailure: true });
  });

  test('have the same PDF, Word, Excel and HTML files', async () => {
    async function contents(findings) {
      const order = { edition: EDITION, template: 'full', formats: ['pdf', 'docx', 'xlsx', 'html'] };
      const [pdf, docx, xlsx, html] = (await reportTasks.renderReport(findings, order)).map(({ bytes }) => bytes);
      const parts = (bytes, wanted) =>
        Object.entries(unzipSync(bytes)).flatMap(([name, part]) => (wanted.test(name) ? strFromU8(part, true) : []));
      return {
        pdf: await pdfText(pdf),
        word: parts(docx, /document\.xml$/)[0].replace(/<[^>]*>/g, '|'),
        pictures: parts(docx, /\.png$/)
          .map((bytes) => createHash('sha256').update(bytes).digest('hex'))
          .sort(),
        excel: parts(xlsx, /worksheets|sharedStrings/),
        // The chart library numbers its drawings as it goes.
        html: strFromU8(html).replace(/zr\d+[-\w]*/g, ''),
      };
    }
    const property = fc.asyncProperty(pairs, async (pair) => {
      const [one, other] = await findingsOfPair(pair);
      const first = await contents(one);
      expect(await contents(other)).toEqual(first);
      for (const text of [first.pdf, first.word, first.excel.join(), first.html])
        expect(text).toContain('fewer than 10');
    });
    await fc.assert(property, { seed: 18, numRuns: 1, endOnFailure: true });
  });
});

test("the tutorial's finding is printed", async () => {
  const city = syntheticCity(1);
  const { models, groups, data, rules } = city.study;
  const reserves = [{ students: 'Low income', share: 0.15 }];
  const scenarios = [{ name: 'Our reserve', model: models[0].name, draws: 20, addRules: { reserves } }];
  const findings = await findingsFor({ files: city.files, study: { data, rules, groups, models, scenarios } });
  const items = blocksOf(findings, 'brief').flatMap((block) => block.items ?? []);
  expect(items.find((item) => item.startsWith('Low income:'))).toMatch(
    /^Low income: [67]\.\d% get a school that they prefer and (under )?1\.\d% do worse/,
  );
});
