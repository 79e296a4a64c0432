/** An AssemblyScript kernel, compiled by resources/build/assembly-script.ts. */
declare module '*.as.ts?wasm' {
  const bytes: Uint8Array;
  export default bytes;
}
