import { expect, test } from 'vitest';
import { parseFlags } from '../../cli/flags.ts';
import { flagsOf, READ_FLAGS } from '../../cli/read-flags.ts';
import { list } from '../../cli/values.ts';
import { readOptionsSchema } from '../../engine/model/read-options.ts';

function parsed(...args: string[]) {
  const source = { files: [], options: {} };
  return { rest: parseFlags(args, READ_FLAGS, source), options: source.options };
}

test('every read option has a flag of its name', () => {
  const names = Object.keys(readOptionsSchema.entries).map((name) => name.replaceAll('_', '-'));
  expect(Object.keys(READ_FLAGS)).toEqual(expect.arrayContaining(names));
});

test.each([[['--no-has-header']], [['--has-header=false']], [['--has-header', 'False']]])(
  '%j turns a switch off',
  (args) => {
    expect(parsed(...args, 'in.csv')).toEqual({ rest: ['in.csv'], options: { has_header: false } });
  },
);

test('a value may start with a dash', () => {
  expect(parsed('--comment-prefix', '--', '--null-values', '-,-999').options).toEqual({
    comment_prefix: '--',
    null_values: [{ value: '-' }, { value: '-999' }],
  });
});

test('a list keeps the commas in quotes and brackets', () => {
  expect(list('a,"b, ""c""",`d,e`,f=Decimal(10, 2),,g (x')).toEqual([
    'a',
    'b, "c"',
    'd,e',
    'f=Decimal(10, 2)',
    '',
    'g (x',
  ]);
});

test('the flags offered for a fix give back its options', () => {
  const options = {
    separator: '\t',
    quote_char: null,
    has_header: false,
    skip_rows: 2,
    null_values: [{ value: 'NA' }, { column: 'at', value: '00:00' }],
    schema_overrides: [{ column: 'a=b', type: "Datetime(time_unit='ms')" }],
    read_as: [{ column: 'Paid: on', as: 'day_first' }],
  };
  expect(parsed(...flagsOf(options)).options).toEqual(options);
});
