// Writes what is shipped beside the code. Each file is made from its source at every build, so that none can drift.
import { Resvg } from '@resvg/resvg-js';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { licencesText } from './licences.js';

const root = resolve(import.meta.dirname, '../..');
const icon = new Resvg(readFileSync(join(root, 'resources/icons/seatwise.svg')), {
  fitTo: { mode: 'width', value: 1024 },
  font: { loadSystemFonts: false },
});

writeFileSync(join(root, 'out/icon.png'), icon.render().asPng());
writeFileSync(join(root, 'out/LICENCES.txt'), licencesText(root));
writeFileSync(
  join(root, 'out/study.schema.json'),
  execFileSync(process.execPath, [join(root, 'out/main/cli.js'), 'schema']),
);
