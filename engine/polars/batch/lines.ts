// Cells leave Polars and come back as lines of JSON, which stream both ways and keep each type exact.
import type { DType, Field } from '../../model/dtype.ts';
import type { Inlet } from '../../store/inlet.ts';
import { alias, cast, col } from '../expr.ts';
import { select, type Frame } from '../frame.ts';
import { physical, physicalText, textual } from '../inline.ts';
import { scanNdjson } from '../scan.ts';
import { ndjsonFormat } from '../sink-formats.ts';
import { sinkFile } from '../sink.ts';

/** Writes a line for each row, with its `Physical` cells under their positions. */
export function sinkLines(frame: Frame, fields: readonly Field[], to: string | Inlet): Promise<void> {
  const texts = fields.map((field, at) => alias(physicalText(field), `${at}`));
  return sinkFile(select(frame, texts), to, ndjsonFormat());
}

/** Reads lines in the form that `sinkLines` writes, with one cell each. */
export const scanLines = (path: string, dtype: DType): Frame =>
  select(scanNdjson([path], { schema: [{ name: '0', dtype: textual(dtype) }] }), [
    cast(cast(col('0'), physical(dtype)), dtype),
  ]);
