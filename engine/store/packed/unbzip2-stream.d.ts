declare module 'unbzip2-stream/lib/bit_iterator.js' {
  /** Gives a function that reads so many bits, or with null skips to the next byte. */
  export default function bitIterator(next: () => Uint8Array | undefined): (count: number | null) => number;
}

declare module 'unbzip2-stream/lib/bzip2.js' {
  type Bits = (count: number | null) => number;
  const bzip2: {
    /** Gives the stream's level. */
    header(bits: Bits): number;
    /** Decodes one block, and gives the stream's checksum so far, or null at its end. */
    decompress(bits: Bits, put: (byte: number) => void, table: Int32Array, size: number, sum: number): number | null;
  };
  export default bzip2;
}
