import type { ExportOptions } from '../../engine/model/export-options.ts';
import { ENCODINGS, QUOTES, SEPARATORS, withOption, type OptionSpec, type Group } from '../options/field.ts';
import { appends, type OutputInfo } from '../../engine/model/format-info.ts';

const DELIMITED: Group<ExportOptions>[] = [
  {
    title: 'Layout',
    fields: [
      { key: 'separator', label: 'Separator', input: 'choice', choices: SEPARATORS, other: true },
      { key: 'encoding', label: 'Encoding', input: 'choice', choices: ENCODINGS, other: true },
      {
        key: 'line_terminator',
        label: 'Line ending',
        input: 'choice',
        choices: [
          ['\n', 'LF'],
          ['\r\n', 'CR LF (Windows)'],
          ['\r', 'CR'],
        ],
        other: true,
      },
      {
        key: 'quote_style',
        label: 'Quote',
        input: 'choice',
        choices: [
          ['necessary', 'Where needed'],
          ['always', 'Every cell'],
          ['non_numeric', 'All but numbers'],
          ['never', 'Never'],
        ],
      },
      { key: 'quote_char', label: 'Quote mark', input: 'choice', choices: QUOTES, other: true },
      { key: 'include_header', label: 'Write the header', input: 'flag', usually: true },
      { key: 'include_bom', label: 'Start with a byte order mark, for Excel', input: 'flag' },
      {
        key: 'escape_formulas',
        label: "Put ' before cells that a spreadsheet would run",
        input: 'flag',
        usually: true,
      },
    ],
  },
  {
    title: 'Values',
    folded: true,
    fields: [
      { key: 'normalize', label: 'Normalize, in place of the source’s spelling', input: 'flag' },
      { key: 'null_value', label: 'Write blanks as', input: 'text', hint: 'Nothing' },
      { key: 'date_format', label: 'Date format', input: 'text', hint: 'Such as %d.%m.%Y' },
      { key: 'time_format', label: 'Time format', input: 'text', hint: 'Such as %H:%M' },
      { key: 'datetime_format', label: 'Date and time', input: 'text', hint: 'Such as %F %T' },
      { key: 'float_precision', label: 'Decimal places', input: 'count', hint: 'All' },
      { key: 'decimal_comma', label: 'Decimal comma', input: 'flag' },
    ],
  },
];

const SPLITS: OptionSpec<ExportOptions>[] = [
  { key: 'partition_by', label: 'A file per value of', input: 'column' },
  { key: 'max_rows_per_file', label: 'Rows per file', input: 'count', least: 1, hint: 'All' },
];

const GZIP: OptionSpec<ExportOptions> = { key: 'gzip', label: 'Compress with gzip', input: 'flag' };
const APPEND: OptionSpec<ExportOptions> = { key: 'append', label: 'Append to an existing file', input: 'flag' };

export const groupsFor = (output: OutputInfo): Group<ExportOptions>[] => [
  ...(output.lines === 'delimited' ? DELIMITED : []),
  {
    title: 'Files',
    folded: output.lines === 'delimited',
    fields: [...SPLITS, ...(output.lines ? [GZIP] : []), ...(appends(output) ? [APPEND] : [])],
  },
];

/** Leaves out what was set for another format, and is no longer on the form. */
export function optionsFor(output: OutputInfo, options: ExportOptions): ExportOptions {
  const keys = groupsFor(output).flatMap(({ fields }) => fields.map(({ key }): string => key));
  // A ticked box means the default. `true` would mean the command line's stricter rule.
  const meant = options.escape_formulas ? withOption(options, 'escape_formulas', undefined) : options;
  return Object.fromEntries(Object.entries(meant).filter(([key]) => key === 'format' || keys.includes(key)));
}
