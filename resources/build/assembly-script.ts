import type { Plugin } from 'vite';

const SUFFIX = '.as.ts?wasm';
const FLAGS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--importMemory', '--noAssert', '--use', 'abort='];

/** Turns `import bytes from './x.as.ts?wasm'` into the compiled WebAssembly, so that no binary is committed. */
export function assemblyScript(): Plugin {
  return {
    name: 'assembly-script',
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith(SUFFIX)) return undefined;
      const file = id.slice(0, -'?wasm'.length);
      this.addWatchFile(file);
      const { main } = await import('assemblyscript/asc');
      let binary: Uint8Array | undefined;
      const { error, stderr } = await main([file, '--outFile', 'kernel.wasm', ...FLAGS], {
        writeFile: (_, contents) => void (typeof contents !== 'string' && (binary = contents)),
      });
      if (error || !binary) return this.error(`${file} did not compile.\n${stderr.toString()}`);
      return `export default new Uint8Array([${binary.join(',')}]);`;
    },
  };
}
