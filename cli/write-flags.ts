import { SCRIPT_KINDS, type ExportOptions, type ScriptKind } from '../engine/model/export-options.ts';
import { flagsFor, within, type Flags } from './flags.ts';
import type { LlmFlags } from './llm.ts';
import { OUT_STORAGE_FLAGS } from './storage.ts';
import { characters, count, oneOf, positive, text } from './values.ts';
import { OUTPUTS } from '../engine/formats/registry.ts';

/** Where and how `export` and `run` write. */
export interface Output {
  path?: string;
  overwrite?: boolean;
  /** Print the recipe as a script, in place of its rows. */
  script?: ScriptKind;
  options: ExportOptions;
  llm?: LlmFlags;
}

const { toggle, field } = flagsFor<ExportOptions>();

// Where a reader has a flag of the same name, the writer's starts with `out-`.
const OPTION_FLAGS: Flags<ExportOptions> = {
  normalize: toggle('normalize', "Polars' canonical form in UTF-8, not the source's own spelling"),
  'escape-formulas': toggle(
    'escape_formulas',
    "Put ' before all text with = + - @ in front (--no-escape-formulas: not even before formulas)",
  ),
  'out-separator': field('separator', 'CHAR', characters, 'What stands between cells'),
  'out-quote-char': field('quote_char', 'CHAR', characters, 'What quotes a cell'),
  'out-encoding': field('encoding', 'NAME', text, 'Such as utf-16le or windows-1252'),
  'out-decimal-comma': toggle('decimal_comma', 'Write numbers with a decimal comma'),
  'quote-style': field(
    'quote_style',
    'STYLE',
    oneOf(['necessary', 'always', 'non_numeric', 'never']),
    'necessary, always, non_numeric or never',
  ),
  'null-value': field('null_value', 'TEXT', text, 'What to write for null'),
  'include-header': toggle('include_header', 'Write the names (--no-include-header: do not)'),
  'include-bom': toggle('include_bom', 'Start with a byte order mark'),
  'line-terminator': field('line_terminator', 'TEXT', characters, 'Such as \\r\\n'),
  'date-format': field('date_format', 'FORMAT', text, 'Such as %d.%m.%Y'),
  'time-format': field('time_format', 'FORMAT', text, 'Such as %H:%M'),
  'datetime-format': field('datetime_format', 'FORMAT', text, 'Such as "%Y-%m-%d %H:%M"'),
  'float-precision': field('float_precision', 'N', count, 'Decimal places of floats'),
  gzip: toggle('gzip', 'Compress, as a name that ends in .gz does'),
  append: toggle('append', 'Add rows to a file with the same columns'),
  'partition-by': field('partition_by', 'COLUMN', text, 'One file for each value, in the folder OUT'),
  'max-rows-per-file': field('max_rows_per_file', 'N', positive, 'One file for each N rows, in the folder OUT'),
};

const FORMATS = [...OUTPUTS.map(({ name }) => name), ...SCRIPT_KINDS];

export const WRITE_FLAGS: Flags<Output> = {
  output: {
    ...flagsFor<Output>().field('path', 'OUT', text, 'The file or URL to write; without it, standard output'),
    short: 'o',
  },
  format: {
    value: 'FORMAT',
    help: `${FORMATS.join(', ')}; without it, the name of OUT decides`,
    set(output: Output, value: string) {
      const format = oneOf(FORMATS)(value);
      output.script = SCRIPT_KINDS.find((kind) => kind === format);
      output.options.format = output.script ? undefined : format;
    },
  },
  overwrite: flagsFor<Output>().toggle('overwrite', 'Replace OUT if it exists'),
  ...within(({ options }: Output) => options, OPTION_FLAGS),
  ...OUT_STORAGE_FLAGS,
};
