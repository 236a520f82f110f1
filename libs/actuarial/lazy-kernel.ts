const PAGE_BYTES = 65_536;

type Kernel<Exports> = Exports & { memory: WebAssembly.Memory };

/** A function that gives a WebAssembly module's exports with at least so many bytes of memory. It loads the module once. */
export function lazyKernel<Exports>(module: Uint8Array<ArrayBuffer>): (bytes: number) => Kernel<Exports> {
  let loaded: Kernel<Exports> | undefined;
  return (bytes) => {
    loaded ??= new WebAssembly.Instance(new WebAssembly.Module(module)).exports as unknown as Kernel<Exports>;
    const { memory } = loaded;
    memory.grow(Math.max(0, Math.ceil((bytes - memory.buffer.byteLength) / PAGE_BYTES)));
    return loaded;
  };
}
