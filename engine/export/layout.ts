// Decides what an export holds: which rows, each column's cells, and how they are spelt.
import type { WrittenTable } from '../formats/format.ts';
import { kindOf, typeName, type Field } from '../model/dtype.ts';
import { alias, col } from '../polars/expr.ts';
import { select, type Frame } from '../polars/frame.ts';
import { schemaOf } from '../polars/run.ts';
import { onlyRuns } from '../polars/sink-cells.ts';
import { formatted, textOf } from '../polars/text.ts';
import { isSplit, type ExportOptions } from '../model/export-options.ts';
import { QUARTER, QUARTER_NAME } from '../model/number-format.ts';
import { ProblemError } from '../model/problem.ts';
import type { TotalRow } from '../model/totals.ts';
import { Evaluator } from '../run/evaluate.ts';
import { Runner } from '../run/runner.ts';
import { sourceKey } from '../run/source-stage.ts';
import { countOf, stageOver, type Stage, type StageColumn } from '../run/stage.ts';
import { tableOf } from '../run/stage-frame.ts';
import { totalled, totalledFrame } from '../run/totals.ts';
import type { Workspace } from '../run/workspace.ts';
import { copyOf, hasSourceRows } from './copy/copied-columns.ts';
import { canCopy, type Copy } from './copy/copy-rows.ts';
import { asItIs, asText, csvColumns, type Cells, type Columns } from './csv-columns.ts';
import { dialectOf, type Dialect } from './dialect.ts';
import { isDelimited, linesOf, resolveFormat, type ResolvedOptions } from './format.ts';
import { headerOf, spellingFor } from './header.ts';
import { shortened, type TypedCells } from './spelling/changed-cells.ts';
import { typedCells } from './spelling/typed-cells.ts';

export interface ExportPlan extends Pick<Columns, 'rows'> {
  stage: Stage;
  /** If set, the lines are copied from the source, and `rows` and `spell` are not used. */
  copy?: Copy;
  /** Turns `rows`, or any stretch of them, into the columns to write. */
  spell: (rows: Frame) => Frame;
  /** The columns that `spell` gives. */
  fields: Field[];
  /** The cells of the header, which need not be unique, or one for each column. */
  header: string[];
  /** For each column, whether it holds text. */
  texts: boolean[];
  options: ResolvedOptions;
  /** For CSV and TSV. */
  dialect?: Dialect;
  /** How many rows there will be, where that is known. */
  count?: number;
  /** The name of the sheet that the rows come from. */
  sheet?: string;
  /** The totals whose labels are left to the writer. */
  totals?: TotalRow[];
}

/** What a format's writer needs to know of `frame`, which holds some or all of the spelt rows. */
export const writtenTable = ({ fields, stage, options, sheet, totals }: ExportPlan, frame: Frame): WrittenTable => ({
  frame,
  fields: fields.map((field, at) => {
    const { format, dateFormat, total } = stage.columns[at] ?? {};
    return { ...field, format, dateFormat, total };
  }),
  header: options.include_header ?? true,
  name: sheet,
  totals,
});

/** Polars' JSON writer has no spelling for bytes. */
function jsonCells(field: Field): Cells {
  const hasBytes = /\bBinary($|[,)}])/.test(typeName(field.dtype));
  return hasBytes ? asText(field.name, textOf(col(field.name), field.dtype)) : asItIs(field);
}

/** No Excel format shows a quarter, so it goes as its name. */
const excelCells = (column: StageColumn): Cells =>
  column.format === QUARTER ? asText(column.name, formatted(col(column.name), QUARTER_NAME)) : asItIs(column);

function cellsFor(format: string): (column: StageColumn) => Cells {
  if (format === 'xlsx') return excelCells;
  const style = linesOf(format);
  if (style === 'json' || style === 'array') return jsonCells;
  return style ? (column) => asText(column.name, textOf(shortened(column), column.dtype)) : asItIs;
}

/** A recipe in the runner, or a script's frame, whose calls have been made. */
export type Exportable = Runner | { frame: Frame; space: Workspace };

async function evaluatorOf(from: Exportable): Promise<Evaluator> {
  if (from instanceof Runner) return from.evaluator;
  const [{ frame, space }, evaluator] = [from, new Evaluator(from.space)];
  evaluator.register(frame, stageOver({ key: space.nonce, frame }, await schemaOf(frame)));
  return evaluator;
}

/**
 * A whole worksheet can hold a total's label in a column of any type. In other exports the key columns become text,
 * with the labels in them.
 */
async function withTotals(from: Exportable, options: ResolvedOptions): Promise<{ frame: Frame; totals?: TotalRow[] }> {
  const found = from instanceof Runner && (await totalled(from));
  if (!found) return { frame: from.frame };
  const isSheet = options.format === 'xlsx' && !options.rows && !isSplit(options);
  return { frame: await totalledFrame(found, from, !isSheet), totals: isSheet ? found.rows : undefined };
}

/** `lazy` is for a preview, which must not wait for a pass over all the rows. */
export async function layOut(
  from: Exportable,
  asked: ExportOptions,
  path: string | null,
  lazy = false,
): Promise<ExportPlan> {
  const [options, evaluator, { space }] = [resolveFormat(asked, path), await evaluatorOf(from), from];
  const { frame: all, totals } = await withTotals(from, options);
  const frame = options.rows ? onlyRuns(all, options.rows) : all;
  let stage: Stage = await evaluator.stageOf(frame, { stores: false });
  if (stage.columns.length === 0 && options.format !== 'ndjson') throw new ProblemError({ kind: 'no-columns' });

  const source = from instanceof Runner && !options.normalize ? from : undefined;
  const { table, recipe } = source?.query ?? {};
  const dialect = isDelimited(options.format)
    ? await dialectOf(options, { written: table && spellingFor(stage, table), recipe, asked, path })
    : undefined;
  const typed: TypedCells = source && dialect ? await typedCells(source, stage) : new Map();
  let laid: (Columns & { copy?: Copy }) | undefined;
  // Storing row ids is worthwhile only if the rows can then be copied. Any other export streams in one pass.
  if (source && table && dialect && canCopy(table, options, dialect) && hasSourceRows(stage, await sourceKey(table))) {
    if (!lazy) await source.copyColumnsRead(frame);
    stage = await evaluator.stageOf(frame, { stores: true, lazy });
    const copy = stage.rows.count === undefined ? undefined : await copyOf(stage, table, typed, space);
    laid = copy && { rows: copy.frame ?? table.frame, columns: stage.columns.map(asItIs), copy };
  }
  laid ??= dialect
    ? await csvColumns(stage, dialect, space, typed, table)
    : {
        rows: await tableOf(stage, space.store),
        columns: stage.columns.map(cellsFor(options.format)),
      };
  const { rows, columns, copy } = laid;
  return {
    stage,
    copy,
    rows,
    spell: (stretch) =>
      select(
        stretch,
        columns.map(({ name, cells }) => alias(cells, name)),
      ),
    fields: columns.map(({ name, dtype }) => ({ name, dtype })),
    header: headerOf(stage, dialect, table),
    texts: stage.columns.map(({ dtype }) => ['text', 'binary'].includes(kindOf(dtype))),
    options,
    dialect,
    count: countOf(stage.rows),
    totals,
    sheet: from instanceof Runner ? (from.query.table.sheet ?? from.query.recipe.source.sheet) : undefined,
  };
}
