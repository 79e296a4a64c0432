import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';
import { BUNDLED_LIST } from './resources/build/licences.js';
import { sourcePlugins } from './resources/build/vite-shared';

const license = { fileName: BUNDLED_LIST };

export default defineConfig({
  main: {
    resolve: { tsconfigPaths: true },
    plugins: sourcePlugins(),
    build: {
      license,
      rollupOptions: {
        input: {
          desktop: 'src-main/hosts/desktop/main.ts',
          cli: 'src-main/hosts/cli/main.ts',
          worker: 'src-main/jobs/worker.ts',
        },
      },
    },
  },
  preload: {
    build: {
      // A sandboxed preload script cannot be an ES module.
      rollupOptions: { input: 'src-main/hosts/desktop/preload.ts', output: { format: 'cjs' } },
    },
  },
  renderer: {
    root: 'src-renderer',
    resolve: { tsconfigPaths: true },
    plugins: [vue(), ...sourcePlugins()],
    build: { license, minify: true, assetsInlineLimit: 0, rollupOptions: { input: 'src-renderer/index.html' } },
  },
});
