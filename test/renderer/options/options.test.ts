import { expect, test } from 'vitest';
import { exportOptionsSchema } from '../../../engine/model/export-options.ts';
import { readOptionsSchema } from '../../../engine/model/read-options.ts';
import { groupsFor as exportGroups, optionsFor } from '../../../renderer/export/fields.ts';
import { progressInWords } from '../../../engine/model/export-progress.ts';
import { withFix } from '../../../renderer/notices/fixes.ts';
import { readMarks, readNames, spellMarks, spellNames } from '../../../renderer/options/spelling.ts';
import { groupsFor as readGroups } from '../../../renderer/read/fields.ts';
import { FORMATS, OUTPUTS } from '../../../engine/formats/registry.ts';

const outputNamed = (name) => OUTPUTS.find((output) => output.name === name);
const keysOf = (groups) => groups.flatMap(({ fields }) => fields.map(({ key }) => key)).sort();

test.each(FORMATS)('$name is offered the read options that it takes', (format) => {
  expect(keysOf(readGroups(format, { query: '', all_sheets: true }))).toEqual(format.options.toSorted());
});

test('every read option applies to some format', () => {
  expect(new Set(FORMATS.flatMap(({ options }) => options))).toEqual(new Set(Object.keys(readOptionsSchema.entries)));
});

test('every export option has a control', () => {
  const { format, rows, ...onForm } = exportOptionsSchema.entries;
  expect(keysOf(exportGroups(outputNamed('csv')))).toEqual(Object.keys(onForm).sort());
});

test('what was set for CSV does not follow to Parquet', () => {
  const options = { format: 'parquet', separator: ';', gzip: true, partition_by: 'a' };
  expect(optionsFor(outputNamed('parquet'), options)).toEqual({ format: 'parquet', partition_by: 'a' });
});

test('a fix adds to lists, and replaces a type given before', () => {
  const own = {
    separator: ';',
    null_values: [{ column: 'a', value: '-' }],
    read_as: [{ column: 'a', as: 'decimal_comma' }],
    schema_overrides: [{ column: 'a', type: 'Int64' }],
  };
  const fix = {
    null_values: [{ column: 'a', value: '?' }],
    read_as: [{ column: 'a', as: 'number' }],
    schema_overrides: [{ column: 'a', type: 'String' }],
  };
  expect(withFix(own, fix)).toEqual({
    separator: ';',
    null_values: [...own.null_values, ...fix.null_values],
    read_as: [...own.read_as, ...fix.read_as],
    schema_overrides: fix.schema_overrides,
  });
});

test('names and marks survive a one-line field', () => {
  const names = ['plain', 'Unit Price', 'a, b', 'c,d', 'say "hi"', ' padded '];
  expect(readNames(spellNames(names))).toEqual(names);
  expect(readNames('a,, b ,')).toEqual(['a', 'b']);
  expect([spellMarks('\r\n'), readMarks('\\t'), readMarks('\\')]).toEqual(['\\r\\n', '\t', '\\']);
});

test('progress tells rows, bytes, and the time left once it can be known', () => {
  expect(progressInWords({ rows: 2_500_000, bytes: 250e6, fraction: 0.25 }, 2000)).toBe(
    '2,500,000 rows · 250 MB · about 6 s left',
  );
  expect(progressInWords({ bytes: 1500, fraction: 0.001 }, 5000)).toBe('1.5 kB');
});

test('a value that is fixed as null frees its column from being text', () => {
  const columns = ['a', 'b'].map((name) => ({ name, type: 'String' }));
  const fix = { null_values: [{ column: 'a', value: 'pending' }] };
  expect(withFix({ remembered: { columns } }, fix)).toEqual({ ...fix, remembered: { columns: columns.slice(1) } });
});
