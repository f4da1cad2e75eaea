import { UTF8 } from '../read/decode.ts';
import type { Findings, TextTable } from '../read/table.ts';
import type { Reading } from '../../types/reading.ts';
import { kindOf } from '../../../model/dtype.ts';

const ISO = /^(%Y-%m-%d([T ]|$))?(%H:%M:%S(%\.f)?(%#z|Z)?)?$/;

function columnReason({ type, nulls, padded, swaps = [], amounts, formats = [] }: Reading, findings: Findings) {
  const given = new Set(findings.detected.null_values?.map(({ value }) => value));
  if (amounts) return 'money or percentages';
  if (swaps.some(([, to]) => to !== '.')) return 'thousands separators or a typographic minus';
  if (swaps.length > 0 && !findings.decimalComma) return 'a decimal comma where others have a point';
  if (!formats.every((format) => ISO.test(format))) return 'dates or times that are not in ISO form';
  if (kindOf(type) !== 'text' && nulls.some((marker) => marker !== '' && !given.has(marker))) return 'markers for null';
  return padded ? 'spaces around its values' : undefined;
}

/** Why Python Polars, given the detected options and types, would not read the same table. */
export function unlikePython({ text, layout, sample }: TextTable, findings: Findings, regular: boolean): string[] {
  const { dialect, decoder } = text;
  const { names, readings } = findings;
  const header = layout.header ?? names;
  const renamed = findings.detected.new_columns ?? findings.detected.schema;
  const reasons = [
    !decoder.encoding.startsWith(UTF8) && `the file is in ${decoder.encoding}`,
    dialect.escape !== null && 'quotes are escaped and not doubled',
    dialect.padded && 'cells are padded with spaces',
    dialect.separator.length > 1 && 'the separator is longer than one character',
    !regular && sample.length > 0 && 'the file is packed or irregular, or read in part',
    !renamed && header.some((cell, at) => cell !== names[at]) && 'blank, repeated or padded column names are changed',
    ...readings.map((reading, at) => {
      const reason = columnReason(reading, findings);
      return reason && `column “${names[at]}” has ${reason}`;
    }),
  ];
  return reasons.filter((reason) => typeof reason === 'string');
}
