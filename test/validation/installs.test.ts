import { syntheticCity } from '@shared/examples/city';
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { pdfText, scratch } from '../support/cli';
import { ROOT } from '../support/shared-data';
import { openWindow } from '../support/window';

// As in a user's terminal: on the system's own Node, with nothing of the checkout in reach.
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_|NODE$|INIT_CWD$)/.test(name))),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
};
const run = (command, args, cwd, more = {}) =>
  promisify(execFile)(command, args, { cwd, env: { ...env, ...more }, maxBuffer: 1 << 26 });

async function expectToWork(command, ...first) {
  const { study, files } = syntheticCity(1, 300);
  const scenarios = [{ ...study.scenarios[0], draws: 20 }];
  const folder = scratch({ ...files, 'study.json': JSON.stringify({ ...study, scenarios }) });
  const options = ['--out', 'out', '--report', 'pdf,docx,xlsx,html', '--project', 'p.seatwise'];
  await run(command, [...first, 'run', 'study.json', ...options], folder, {
    SEATWISE_PASSPHRASE: 'four unrelated words',
  });
  expect(await pdfText(readFileSync(join(folder, 'out/report.pdf')))).toContain('of 300 students get a school');
  const licensed = (await run(command, [...first, 'licences'], folder)).stdout.match(/^\S+(?= \d\S+ \(.+\)$)/gm);
  expect(licensed).toEqual(expect.arrayContaining(['element-plus', '@fontsource-variable/inter', 'pdfmake']));

  const app = await openWindow(undefined, { command: [command, ...first], env });
  await app.page.getByRole('button', { name: /^Example city/ }).click();
  await app.statusIs('Rules', 'Done');
  await app.quit();
}

describe.skipIf(process.platform === 'win32')('outside the checkout', () => {
  test('a global install from npm pack opens the app and writes a report', async () => {
    const folder = scratch();
    const packed = (await run('npm', ['pack', '-s', '--pack-destination', folder], ROOT)).stdout.trim();
    await run('npm', ['install', '--global', '--prefix', folder, join(folder, packed)], folder);
    expect(existsSync(join(folder, 'lib/node_modules/seatwise/out/study.schema.json'))).toBe(true);
    await expectToWork(join(folder, 'bin/seatwise'));
  });

  test('so does an install from a git URL, of the last commit', async () => {
    const folder = scratch({ 'package.json': '{}' });
    const commit = (await run('git', ['rev-parse', 'HEAD'], ROOT)).stdout.trim();
    await run('npm', ['install', `git+${pathToFileURL(ROOT)}#${commit}`], folder);
    await expectToWork(join(folder, 'node_modules/.bin/seatwise'));
  });

  // An empty file stands in for Electron. That checks the configuration and the files chosen, and not the installers.
  test.runIf(process.platform === 'linux')('what electron-builder packs is all that the app needs', async () => {
    const [electron, folder] = [scratch({ electron: '' }), scratch()];
    mkdirSync(join(electron, 'resources'));
    const config = { extends: join(ROOT, 'electron-builder.yml'), electronDist: electron, electronFuses: null };
    writeFileSync(join(folder, 'config.json'), JSON.stringify({ ...config, directories: { output: folder } }));
    await run('npm', ['run', '-s', 'package', '--', '--linux', '--dir', '--config', join(folder, 'config.json')], ROOT);
    const app = join(
      folder,
      process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`,
      'resources/app',
    );
    for (const file of ['main/desktop.js', 'preload/preload.cjs', 'icon.png'])
      expect(existsSync(join(app, 'out', file))).toBe(true);
    for (const name of ['electron', 'node', 'vite']) expect(existsSync(join(app, 'node_modules', name))).toBe(false);
    await expectToWork(process.execPath, join(app, 'out/main/cli.js'));
  });
});
