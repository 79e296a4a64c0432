import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';
import { sourcePlugins } from './resources/build/vite-shared';

export default defineConfig({
  main: {
    resolve: { tsconfigPaths: true },
    plugins: sourcePlugins(),
    build: {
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
    build: { minify: true, assetsInlineLimit: 0, rollupOptions: { input: 'src-renderer/index.html' } },
  },
});
