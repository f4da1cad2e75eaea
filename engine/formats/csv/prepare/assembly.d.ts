/** AssemblyScript, which scripts/assembly.mjs compiles to the bytes of a WebAssembly module. */
declare module '*.as' {
  const bytes: Uint8Array;
  export default bytes;
}

/** The part of WebAssembly that we use: TypeScript declares it only together with the DOM. */
declare namespace WebAssembly {
  class Memory {
    constructor(pages: { initial: number; maximum?: number });
    readonly buffer: ArrayBuffer;
  }
  type Module = object;
  function compile(bytes: Uint8Array): Promise<Module>;
  function instantiate(bytes: Uint8Array, imports: object): Promise<{ instance: { exports: unknown } }>;
  function instantiate(module: Module, imports: object): Promise<{ exports: unknown }>;
}
