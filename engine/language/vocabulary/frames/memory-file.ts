import { p, Param } from '../../params.ts';
import { defineFunction, definer, type Vocabulary } from '../../registry.ts';
import { PyObject } from '../../values.ts';

/** A `StringIO` or a `BytesIO`, which readers take whole and writers add to. */
export class MemoryFile extends PyObject {
  readonly type = 'MemoryFile';
  constructor(
    public bytes: Buffer,
    readonly isText: boolean,
  ) {
    super();
  }
}

const define = definer<MemoryFile>();
const bytes = new Param('bytes', (value) => (value instanceof Uint8Array ? value : undefined));

export const memoryFile: Vocabulary = {
  name: 'memory-file',
  entries: {
    io: {
      StringIO: defineFunction({
        help: 'Text that can be read or written as a file.',
        example: 'import io; pl.read_csv(io.StringIO("a,b\\n1,2"))',
        params: { initial_value: p.text.or('') },
        lower: ({ initial_value }) => new MemoryFile(Buffer.from(initial_value), true),
      }),
      BytesIO: defineFunction({
        help: 'Bytes that can be read or written as a file.',
        example: 'import io; pl.read_csv(io.BytesIO(b"a,b\\n1,2"))',
        params: { initial_bytes: bytes.orNone() },
        lower: ({ initial_bytes }) => new MemoryFile(Buffer.from(initial_bytes ?? []), false),
      }),
    },
    MemoryFile: {
      getvalue: define({
        help: 'All that a file in memory holds.',
        example: 'import io; file = io.StringIO(); other.write_csv(file); file.getvalue()',
        lower: ({ bytes, isText }) => (isText ? bytes.toString() : Uint8Array.from(bytes)),
      }),
      seek: define({
        help: 'Goes back to the start of a file in memory.',
        example: 'import io; io.StringIO("a").seek(0)',
        params: { position: new Param('0', (value) => (value === 0n ? value : undefined)) },
        lower: (_, { position }) => position,
      }),
    },
  },
};
