// Tables from the text that `print` draws, and as the code that makes them.
import { datetime, decimal, duration, categorical, kindOf, typeName, type DType } from '../../../model/dtype.ts';
import { alias, cast, col, type Expr } from '../../../polars/expr.ts';
import { select, slice, type Frame } from '../../../polars/frame.ts';
import { frameOf } from '../../columns.ts';
import type { Context } from '../../context.ts';
import { unsupported } from '../../faults.ts';
import { p } from '../../params.ts';
import { defineFunction, definer, type Vocabulary } from '../../registry.ts';
import { repr } from '../../repr.ts';
import { DTypeValue, type FrameValue, type SeriesValue } from '../../values.ts';
import { dataFrame } from './eager.ts';
import { cellsOf, on, seriesOf, valueError } from './method.ts';

interface DrawnColumn {
  name: string;
  /** Its type as a table heads it, if the table shows types. */
  label?: string;
  cells: string[];
}

const GAP = /^(…|\.\.\.)$/;
const RULE = /^\s*[╞|+├][═=╪┼─+|: -]*[═=─-][═=╪┼─+|: -]*[╡|+┤]\s*$/;
const isRow = (line: string) => /^\s*[│|].*[│|]\s*$/.test(line);

function columnsOfTable(text: string): DrawnColumn[] | undefined {
  const lines = text.split('\n').map((line) => line.replace(/^\s*#/, ''));
  const first = lines.findIndex(isRow);
  if (first < 0) return undefined;
  const last = lines.findLastIndex(isRow);
  const bar = lines[first]?.includes('┆') ? '┆' : lines[first]?.includes('│') ? '│' : '|';
  const cellsIn = (some: string[]) =>
    some.filter(isRow).map((line) =>
      line
        .trim()
        .slice(1, -1)
        .split(bar)
        .map((cell) => cell.trim()),
    );
  // The dashes between names and types have spaces beside them, which the rule below the header lacks.
  const isRule = (line: string) => RULE.test(line) && !line.trim().includes(' ');
  const found = lines.findIndex((line, at) => at > first && isRule(line));
  const rule = found < 0 ? last + 1 : found;
  const head = cellsIn(lines.slice(first, rule));
  const body = cellsIn(lines.slice(rule).filter((line) => !isRule(line)));
  const width = head[0]?.length ?? 0;
  if (body.some((row) => row.length !== width))
    throw valueError('A row of this table has more or fewer cells than its header.');
  const rows = body.filter((row) => !row.every((cell) => GAP.test(cell)));
  return Array.from({ length: width }, (_, at) => {
    const parts = head.map((row) => row[at] ?? '');
    const dashes = parts.indexOf('---');
    const cells = rows.map((row) => row[at] ?? '');
    if (dashes < 0) return { name: parts.join(''), cells };
    return { name: parts.slice(0, dashes).join(''), label: parts.slice(dashes + 1).join(''), cells };
  }).filter(({ name }) => !GAP.test(name));
}

function columnOfSeries(text: string): DrawnColumn | undefined {
  const [, name = '', label, lines = ''] = /Series:\s*'(.*)'\s*\[(.+)\]\s*\n[\s#]*\[([^]*)\]/.exec(text) ?? [];
  const cells = lines.split('\n').map((line) => line.replace(/^\s*#/, '').trim());
  return label === undefined ? undefined : { name, label, cells: cells.filter((cell) => cell && !GAP.test(cell)) };
}

const LABELS = new Map<string, DType>([
  ...Object.entries<DType>({ str: 'String', bool: 'Boolean', date: 'Date', time: 'Time', null: 'Null' }),
  ['cat', categorical()],
  ...[8, 16, 32, 64, 128].flatMap(
    (bits) =>
      [
        [`i${bits}`, `Int${bits}`],
        [`u${bits}`, `UInt${bits}`],
      ] as [string, DType][],
  ),
  ['f32', 'Float32'],
  ['f64', 'Float64'],
]);

function dtypeOfLabel(label: string): DType {
  const [, family, first = '', second] = /^(\w+)\[([^,]+)(?:,\s*(.+))?\]$/.exec(label) ?? [];
  const unit = (['ms', 'us', 'ns'] as const).find((one) => one === first.replace(/[μµ]/, 'u'));
  if (family === 'datetime' && unit) return datetime(unit, second);
  if (family === 'duration' && unit) return duration(unit);
  if (family === 'decimal') return decimal(Number(first) || 38, Number(second));
  const known = LABELS.get(label);
  if (known) return known;
  throw unsupported(`Reading a printed column of type ${label}`, 'Make the table with pl.DataFrame.');
}

/** Without a type, the first that every cell fits. */
const GUESSES: [RegExp, DType][] = [
  [/^(true|false)$/, 'Boolean'],
  [/^-?\d+$/, 'Int64'],
  [/^(-?(\d+(\.\d*)?(e[-+]?\d+)?|inf)|NaN)$/, 'Float64'],
  [/^\d{4}-\d\d-\d\d$/, 'Date'],
  [/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(\.\d+)?$/, datetime('us')],
];

const NANOS: Record<string, bigint> = {
  d: 86_400n * 10n ** 9n,
  h: 3600n * 10n ** 9n,
  m: 60n * 10n ** 9n,
  s: 10n ** 9n,
  ms: 10n ** 6n,
  µs: 1000n,
  ns: 1n,
};

function nanosIn(cell: string): string {
  let nanos = 0n;
  for (const part of cell.split(' ')) {
    const [, count = '', unit = ''] = /^(-?\d+)(\D+)$/.exec(part.replace(/[μu]/, 'µ')) ?? [];
    if (!Object.hasOwn(NANOS, unit)) throw valueError(`${repr(cell)} is not a printed duration.`);
    nanos += BigInt(count) * (NANOS[unit] ?? 0n);
  }
  return String(nanos);
}

async function converted(text: Expr, dtype: DType, cx: Context): Promise<Expr> {
  const kind = kindOf(dtype);
  if (kind === 'boolean')
    return on(
      cx,
      text,
      'replace_strict',
      [
        ['true', 'false'],
        [true, false],
      ],
      { return_dtype: new DTypeValue(dtype) },
    );
  if (kind === 'date' || kind === 'time') return on(cx, text, `str.to_${kind}`, [kind === 'date' ? '%F' : '%T%.f']);
  if (kind === 'duration') return cast(cast(cast(text, 'Int64'), duration('ns')), dtype);
  if (typeof dtype === 'string' || !('Datetime' in dtype)) return cast(text, dtype);
  const clock = await on(cx, text, 'str.replace', [' ([A-Za-z]+|[-+][\\d:]+)$', '']);
  const options = {
    time_unit: await cx.attribute(new DTypeValue(dtype), 'time_unit'),
    time_zone: dtype.Datetime[1]?.inner ?? null,
  };
  return on(cx, clock, 'str.to_datetime', ['%F %T%.f'], options);
}

async function frameOfDrawn(columns: DrawnColumn[], cx: Context): Promise<Frame> {
  const typed = columns.map(({ name, label, cells }) => {
    const guess = GUESSES.find(([pattern]) => cells.every((cell) => cell === 'null' || pattern.test(cell)));
    const dtype = label ? dtypeOfLabel(label) : (guess?.[1] ?? 'String');
    const read = (cell: string) => (kindOf(dtype) === 'duration' ? nanosIn(cell) : cell.replace(/^"(.*)"$/, '$1'));
    return { name, dtype, values: cells.map((cell) => (cell === 'null' ? null : read(cell))) };
  });
  const exprs: Expr[] = [];
  for (const { name, dtype } of typed) exprs.push(alias(await converted(col(name), dtype, cx), name));
  return select(frameOf(typed.map((column) => ({ ...column, dtype: 'String' }))), exprs);
}

/** A line of code for each column. */
async function seriesCode(frame: Frame, rows: number, cx: Context): Promise<string[]> {
  const lines: string[] = [];
  for (const { name, dtype, values } of await cellsOf(slice(frame, 0, rows), cx)) {
    const spelling = kindOf(dtype) === 'text' ? await cx.text(new DTypeValue(dtype)) : typeName(dtype);
    const code = spelling.replace(/'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|(?<!\.)\b(?!None)([A-Z]\w+)/g, (part, type) =>
      type ? `pl.${type}` : part,
    );
    lines.push(`pl.Series(${repr(name)}, ${repr([...values])}, dtype=${code})`);
  }
  return lines;
}

const asCode = (example: string, whole: (lines: string[]) => string) =>
  definer<FrameValue | SeriesValue>()({
    help: 'The code that makes the first rows.',
    example: `${example}.to_init_repr(2)`,
    params: { n: p.count.or(1000n) },
    lower: async ({ frame }, { n }, cx) => whole(await seriesCode(frame, n, cx)),
  });

export const reprs: Vocabulary = {
  name: 'reprs',
  entries: {
    pl: {
      from_repr: defineFunction({
        help: 'The table or series that some printed text shows, without the rows and columns that it leaves out.',
        example: 'pl.from_repr(str(other))',
        params: { data: p.text.was('tbl') },
        async lower({ data }, cx) {
          const series = columnOfSeries(data);
          if (series) return seriesOf(await frameOfDrawn([series], cx), cx);
          const columns = columnsOfTable(data);
          if (!columns) throw valueError('This text shows no table and no series.');
          return dataFrame(await frameOfDrawn(columns, cx), cx);
        },
      }),
    },
    Frame: {
      to_init_repr: asCode(
        'other',
        (lines) => `pl.DataFrame(\n    [\n${lines.map((line) => `        ${line},\n`).join('')}    ]\n)\n`,
      ),
    },
    Series: { to_init_repr: asCode('df["qty"]', (lines) => lines.join()) },
  },
};
