import { syntheticCity } from '@shared/examples/city';
import { Random } from '@shared/numerics/random';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { expect } from 'vitest';
import { scratch } from './cli';
import { importFiles, startHost } from './host';

/** Part of every pupil's id, so that a file can be searched for them. */
export const PUPIL_MARK = 'confidential-pupil-';

export function markedCity(seed, students) {
  const { files, study } = syntheticCity(seed, students);
  const marked = Object.entries(files).map(([name, text]) => [name, text.replace(/^S(?=\d)/gm, PUPIL_MARK)]);
  return { files: Object.fromEntries(marked), study };
}

export function filesWithPupils(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return files
    .filter((one) => readFileSync(join(one.parentPath, one.name)).includes(PUPIL_MARK))
    .map(({ name }) => name);
}

const CITIES = [markedCity(1, 1500), markedCity(2, 1700)];
const MODEL = { kind: 'model', name: CITIES[0].study.models[0].name };
const PHASES = ['import', 'estimate', 'save'];
const hashesOf = ({ files }) =>
  Object.keys(files)
    .sort()
    .map((name) => createHash('sha256').update(files[name]).digest('hex'));

/**
 * Kills Seatwise `count` times, in turn during an import, an estimate and a save, and reopens the project each time.
 * A kill comes at a random moment. With the chance `aimed`, it then waits until the project is being written.
 */
export async function killRepeatedly({ count, passphrase, aimed, seed }) {
  const [home, random] = [scratch(), new Random(seed, 'kills')];
  let host = await startHost(home);
  await host.call('projects.create', { title: 'Killed', passphrase });
  await importFiles(host.call, CITIES[0]);
  await host.call('study.update', { models: CITIES[0].study.models });
  const { path } = await host.settled();
  const writing = () => statSync(`${path}-journal`, { throwIfNoEntry: false })?.size > 0;

  // What Seatwise has said is done. Only the one thing that was under way may have been added to it.
  const done = { city: 0, saves: 0, runs: 0, version: undefined, fits: new Map() };
  const savesIn = ({ report }) => Number(report?.commentary.summary.split(' ')[0] ?? 0);
  const work = {
    async import() {
      await importFiles(host.call, CITIES[1 - done.city]);
      done.city = 1 - done.city;
    },
    async estimate() {
      await host.call('results.run', MODEL);
      const [{ version, error }] = (await host.settled()).results;
      if (error) throw new Error(error);
      Object.assign(done, { version, runs: done.runs + 1 });
      done.fits.set(done.city, (await host.call('results.get', MODEL)).result.logLikelihood);
    },
    async save() {
      await host.call('study.update', {
        report: { commentary: { summary: `${done.saves + 1} `.padEnd(19_000, '.') } },
      });
      done.saves++;
    },
  };
  const lasts = {};
  for (const phase of ['estimate', 'import', 'estimate', 'save']) {
    const started = performance.now();
    await work[phase]();
    lasts[phase] = performance.now() - started;
  }

  let midWrite = 0;
  for (let kill = 0; kill < count; kill++) {
    const phase = PHASES[kill % PHASES.length];
    let stopped;
    const working = (async () => {
      for (;;) await work[phase]();
    })().catch((error) => (stopped = error));
    await setTimeout(2 * lasts[phase] * random.uniform());
    if (random.uniform() < aimed) {
      while (!writing() && !stopped) await setImmediate();
      for (const end = performance.now() + 6 * random.uniform(); performance.now() < end && writing(););
    }
    expect(stopped).toBeUndefined();
    await host.kill();
    await working;
    if (writing()) midWrite++;

    host = await startHost(home);
    if (passphrase) {
      expect(filesWithPupils(home)).toEqual([]);
      // The window always tries without a passphrase first, and an analyst may mistype it.
      for (const wrong of [undefined, 'a wrong guess'])
        await expect(host.call('projects.open', { path, passphrase: wrong })).rejects.toThrow('passphrase');
    }
    await host.call('projects.open', { path, passphrase });
    const { study, files, profile, results } = await host.settled();
    const city = CITIES.findIndex((one) => hashesOf(one).join() === files.map(({ sha256 }) => sha256).join());
    const runs = (await host.call('project.log')).filter(({ action }) => action === 'run').length;
    const mayAdd = (during) => (phase === during ? [0, 1] : [0]);
    expect(profile.students).toBe([1500, 1700][city]);
    expect(mayAdd('import')).toContain(Math.abs(city - done.city));
    expect(mayAdd('save')).toContain(savesIn(study) - done.saves);
    expect(mayAdd('estimate')).toContain(runs - done.runs);
    expect(results[0].version === done.version).toBe(runs === done.runs);
    const { logLikelihood } = (await host.call('results.get', MODEL)).result;
    expect(results[0].outOfDate ? done.fits.get(1 - city) : done.fits.get(city)).toBe(logLikelihood);
    Object.assign(done, { city, runs, saves: savesIn(study), version: results[0].version });
  }
  await host.kill();
  return { midWrite };
}
