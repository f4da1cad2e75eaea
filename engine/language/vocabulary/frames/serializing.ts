// Tables and expressions as bytes. A DataFrame's are an Arrow stream, as in Python. A plan's are Skimsheet's own.
import { writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { survey } from '../../../polars/frames/survey.ts';
import { fromArrowStream, toArrowStream } from '../../../polars/frames/table.ts';
import type { Json } from '../../../polars/json.ts';
import { hasBatches } from '../../../polars/markers/marker.ts';
import type { Context } from '../../context.ts';
import { unsupported } from '../../faults.ts';
import { p } from '../../params.ts';
import { define, defineFunction, type Soon, type Vocabulary } from '../../registry.ts';
import { FrameValue, type Value } from '../../values.ts';
import { refused } from './arguments.ts';
import { dataFrame } from './eager.ts';
import { inMemory, method, valueError } from './method.ts';
import { oneSource, sourceBytes } from './sources.ts';
import { deliver, file } from './targets.ts';

const format = { '*': p.star, format: refused('format', 'Only the binary format is written and read.', 'binary') };
const writing = { file: file.orNone(), ...format };

/** Change its number with the pin of Polars, whose plans differ between versions. */
const heading = (kind: string) => Buffer.from(`Skimsheet ${kind} 1\n`);

function packed(kind: string, json: Json): Buffer {
  if (hasBatches(json)) throw unsupported('Serializing a call of a function or a model', 'Collect the table first.');
  return Buffer.concat([heading(kind), serialize(json)]);
}

function unpacked(kind: string, bytes: Buffer): Json {
  const start = heading(kind);
  try {
    if (bytes.subarray(0, start.length).equals(start)) return deserialize(bytes.subarray(start.length)) as Json;
  } catch {
    throw valueError(`These bytes of a ${kind} are damaged.`);
  }
  throw valueError(
    `These bytes are no ${kind} that this version of Skimsheet serialized. Those of Python Polars cannot be read.`,
  );
}

async function planBytes({ frame }: FrameValue, cx: Context): Promise<Buffer> {
  const [finished, scratch] = [await cx.finished(frame), dirname(await cx.job.scratch())];
  if (survey(finished).paths.some((path) => path.startsWith(scratch)))
    throw unsupported(
      'Serializing a plan over a table that lasts only as long as the script',
      'Collect it, or scan a file.',
    );
  return packed('LazyFrame', finished.plan);
}

const written = async (bytes: Buffer, to: Parameters<typeof deliver>[0], cx: Context): Promise<Value> =>
  to === null ? Uint8Array.from(bytes) : deliver(to, (draft) => writeFile(draft, bytes), cx);

const reader = (kind: string, original: string, read: (bytes: Buffer, cx: Context) => Soon<Value>) => ({
  deserialize: defineFunction({
    help: `The ${kind} that \`serialize\` made these bytes of.`,
    example: `import io; pl.${kind}.deserialize(io.BytesIO(${original}.serialize()))`,
    // A recipe's step has no sources, so it cannot reach a file through a plan.
    params: { source: oneSource, ...format },
    lower: async ({ source }, cx) => read(await sourceBytes(source, cx), cx),
  }),
});

export const serializing: Vocabulary = {
  name: 'serializing',
  entries: {
    Frame: {
      serialize: method({
        help: 'The table as bytes, or in a file. Only Skimsheet reads those of a LazyFrame.',
        example: 'type(other.serialize())',
        params: writing,
        lower: async (self, args, cx) =>
          written(
            self.lazy ? await planBytes(self, cx) : await toArrowStream(await inMemory(self.frame, cx)),
            args.file,
            cx,
          ),
      }),
    },
    'Expr.meta': {
      serialize: define({
        help: 'The expression as bytes that only Skimsheet reads, or in a file.',
        example: 'pl.lit(type(pl.col("qty").meta.serialize()).__name__)',
        params: writing,
        lower: ({ expr }, args, cx) => written(packed('Expr', expr), args.file, cx),
      }),
    },
    'pl.DataFrame': reader('DataFrame', 'other', async (bytes, cx) =>
      dataFrame(await fromArrowStream(bytes, cx.job.scratch), cx),
    ),
    'pl.LazyFrame': reader(
      'LazyFrame',
      'other.lazy()',
      (bytes) => new FrameValue({ plan: unpacked('LazyFrame', bytes) }, true),
    ),
    'pl.Expr': reader('Expr', 'pl.col("qty").sum().meta', (bytes) => ({ expr: unpacked('Expr', bytes) })),
  },
};
