// Cells that a JavaScript value cannot hold. They are refused where the function's result could show the loss.
import { nanosPerUnit } from '../../../language/columns.ts';
import { fieldsOf, itemOf, kindOf, type DType, type Kind } from '../../../model/dtype.ts';
import { parseExact, spellExact, trimmed } from '../../../model/exact.ts';
import type { Problem } from '../../../model/problem.ts';
import type { Physical } from '../../../polars/inline.ts';
import { NANOS_PER_MS } from './cells.ts';

type Loss = (cell: Physical) => Problem | undefined;

function typesIn(dtype: DType): DType[] {
  const item = itemOf(dtype);
  return item ? typesIn(item) : (fieldsOf(dtype)?.flatMap((field) => typesIn(field.dtype)) ?? [dtype]);
}

function shortest(text: string): string | undefined {
  const exact = parseExact(text);
  return exact && spellExact(trimmed(exact));
}

const isFine = (dtype: DType): boolean => (nanosPerUnit(dtype) ?? NANOS_PER_MS) < NANOS_PER_MS;

/** Undefined where no cell of the `input` type can be lost on a function that `returns` this type. */
export function lossOf(input: DType, returns: DType): Loss | undefined {
  const [item, fields, kind] = [itemOf(input), fieldsOf(input), kindOf(input)];
  const ifFilled =
    (loss: Loss): Loss =>
    (cell) =>
      cell === null ? undefined : loss(cell);
  if (item) {
    const loss = lossOf(item, returns);
    return loss && ifFilled((cell) => (cell as Physical[]).map(loss).find(Boolean));
  }
  if (fields) {
    const losses = fields.map(({ dtype }) => lossOf(dtype, returns));
    const inFields: Loss = (cell) =>
      fields.map(({ name }, at) => losses[at]?.((cell as Record<string, Physical>)[name] ?? null)).find(Boolean);
    return losses.some(Boolean) ? ifFilled(inFields) : undefined;
  }
  const results = typesIn(returns);
  const gives = (wanted: Kind) => results.every((dtype) => kindOf(dtype) === wanted);
  if (kind === 'decimal' && !gives('float')) {
    return ifFilled((cell) =>
      shortest(cell as string) === shortest(String(Number(cell)))
        ? undefined
        : { kind: 'lossy-argument', of: 'digits', value: cell as string },
    );
  }
  if (kind !== 'datetime' || !isFine(input) || !results.some(isFine)) return undefined;
  const unit = nanosPerUnit(input) ?? 1n;
  return ifFilled((cell) =>
    (BigInt(cell as string) * unit) % NANOS_PER_MS === 0n ? undefined : { kind: 'lossy-argument', of: 'time' },
  );
}
