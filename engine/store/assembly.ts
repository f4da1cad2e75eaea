const PAGE = 2 ** 16;

/** Starts a module of AssemblyScript with memory for `bytes`, and a page more, since it reads whole vectors. */
export async function loadModule<Exports>(
  binary: Uint8Array,
  bytes: number,
): Promise<{ exports: Exports; memory: Buffer }> {
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE) + 1 });
  const { instance } = await WebAssembly.instantiate(binary, { env: { memory } });
  return { exports: instance.exports as Exports, memory: Buffer.from(memory.buffer) };
}
