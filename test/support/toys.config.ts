import { resolve } from 'node:path';
import { alias } from '../../resources/build/vite-shared';
import config from '../../electron.vite.config';

// The usual build, into another folder, with the toys imported before anything else.

const ENTRIES = /(hosts\/cli\/main|jobs\/worker|src-renderer\/main)\.ts$/;
const toys = {
  name: 'toys',
  enforce: 'pre',
  transform: (code, id) =>
    ENTRIES.test(id) ? `import ${JSON.stringify(resolve('test/fixtures/toys.ts'))};\n${code}` : undefined,
};
const withToys = (part) => ({
  ...config[part],
  resolve: { alias },
  plugins: [toys, ...config[part].plugins],
  build: { ...config[part].build, outDir: resolve('test-output/with-toys/out', part), emptyOutDir: true },
});

export default { main: withToys('main'), renderer: withToys('renderer') };
