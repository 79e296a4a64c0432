import { CancelledError } from '@shared/text/errors';
import { beforeAll, describe, expect, it } from 'vitest';
import { coefficientOf, fitInline, inputOf, smallTown } from '../../../support/two-sided';

const town = smallTown(1);
const input = inputOf(town);
const previews = [];
let result;

beforeAll(async () => {
  ({ result } = await fitInline(input, { preview: (preview) => previews.push(preview) }));
}, 120_000);

describe('a two-sided fit', () => {
  it('converges around the truth, and says that so small a town barely measures its scale or its rank', () => {
    expect(result).toMatchObject({
      converged: true,
      warnings: [
        { code: 'prior-matters', message: expect.stringContaining('shock scale at "private"') },
        { code: 'weak-identification', message: expect.stringContaining('rank condition is weak') },
      ],
    });
    expect(result.coefficients).toHaveLength(town.truth.length);
    for (const truth of town.truth) {
      const { estimate, se, rhat, ess } = coefficientOf(result, truth);
      expect(Math.abs(estimate - truth.value)).toBeLessThan(3.5 * se);
      expect(rhat).toBeLessThan(1.01);
      expect(ess).toBeGreaterThanOrEqual(400);
    }
  });

  it('shows the mode first, and never as converged', () => {
    expect(previews).toMatchObject([{ converged: false, verdict: expect.stringContaining('first look') }]);
  });

  it('fits better than the random benchmark', () => {
    const { school, level } = result.twoSided.fit;
    expect(school.model).toBeGreaterThan(school.random);
    expect(level.model).toBeGreaterThan(level.random);
  });

  it('gives the same numbers after being cancelled and resumed on other workers', async () => {
    const workers = [0, 1, 2].map(() => structuredClone(input));
    let [calls, saved] = [0, undefined];
    const runtime = (cancelAt) => ({
      resumeFrom: saved,
      checkpoint: (state) => (saved = structuredClone(state)),
      async run(step, args) {
        if (++calls === cancelAt) throw new CancelledError();
        return structuredClone(step.run(workers[calls % 3], structuredClone(args), () => {}));
      },
    });
    await expect(fitInline(input, runtime(15))).rejects.toBeInstanceOf(CancelledError);
    expect(saved.run.chains[0].iterations).toBeGreaterThan(0);
    expect((await fitInline(input, runtime(0))).result).toEqual(result);
  });

  it('says that it has not converged when time runs out', async () => {
    const { result: hurried } = await fitInline(inputOf(town, { minutes: 1e-6 }));
    expect(hurried).toMatchObject({ converged: false, verdict: expect.stringMatching(/^Not converged/) });
    expect(hurried.warnings.map(({ code }) => code)).toContain('not-converged');
    expect(
      hurried.coefficients.every(({ estimate, se, rhat, ess }) => Number.isFinite(estimate + se + rhat + ess)),
    ).toBe(true);
  });
});
