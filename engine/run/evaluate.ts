// Finds the stage of a compiled plan, by following the plan down to a stage that is known.
import { isDeepStrictEqual } from 'node:util';
import { isVolatile } from '../polars/analysis/dependence.ts';
import { formulaOf, type Formula } from '../polars/analysis/formula.ts';
import { operationOf, type Operation } from '../polars/analysis/operation.ts';
import type { RowOperation } from '../polars/analysis/row-operation.ts';
import { kindOf, type DType, type Field } from '../model/dtype.ts';
import type { Step } from '../model/recipe.ts';
import { alias, binary, col, lit } from '../polars/expr.ts';
import { fingerprint } from '../polars/fingerprint.ts';
import { withColumns, type Frame } from '../polars/frame.ts';
import { mapInputs, replaceFrames, scannedPaths } from '../polars/plan-tree.ts';
import { schemaOf } from '../polars/run.ts';
import { declareSchema } from '../polars/schema.ts';
import { TOP_ROWS } from '../polars/sort-plan.ts';
import { looksOf } from '../steps/kinds/index.ts';
import { callsFor, copySourceColumns } from './copies.ts';
import { displayByName, displayOf } from './display.ts';
import { canPick, pick } from './pick.ts';
import { columnsOf } from './source-stage.ts';
import { keyOf, keysOf, positionIn, stageKey, stageOver, stored } from './stage.ts';
import type { Lineage, Sequence, Stage, StageColumn, StreamedRows, Values } from './stage.ts';
import { ranksOf, tableOf } from './stage-frame.ts';
import { bytesOf, ID_BYTES, ifRoom, type Workspace } from './workspace.ts';

export interface StageOptions {
  /** Row ids and the columns that the steps read go into the cache. Otherwise the stage is only described. */
  stores: boolean;
  /** Only the first rows will be read, so an operation that streams is left to do so. */
  lazy?: boolean;
  /** No more rows than these will be read, so a sort need keep no more. */
  limit?: number;
}

/**
 * In a chain of quick formulas, every sixteenth is stored, so that a page or a later step need not compute them all.
 */
const LONGEST_RECOMPUTED = 16;

type Across = Sequence & Pick<Stage, 'volatile'> & { made(name: string, dtype: DType): Values };

function memoised<T>(cache: Map<string, Promise<T>>, { plan }: Frame, make: () => Promise<T>): Promise<T> {
  const made = cache.get(fingerprint(plan)) ?? make();
  cache.set(fingerprint(plan), made);
  return made;
}

export class Evaluator {
  readonly #space: Workspace;
  readonly #stages = new Map<string, Stage>();
  readonly #schemas = new Map<string, Promise<Field[]>>();
  readonly #columns = new Map<string, Promise<StageColumn[]>>();
  readonly #operations = new Map<string, Promise<Operation | undefined>>();
  readonly #picked = new Set<string>();
  readonly #restylings = new Map<string, (stage: Stage) => Promise<Stage>>();

  constructor(space: Workspace) {
    this.#space = space;
  }

  /** From now on, this plan stands for the stage wherever it occurs. */
  register(frame: Frame, stage: Stage): void {
    this.#stages.set(fingerprint(frame.plan), stage);
    const fields = stage.columns.map(({ name, dtype }) => ({ name, dtype }));
    declareSchema(frame, fields);
    this.#schemas.set(fingerprint(frame.plan), Promise.resolve(fields));
  }

  /** Gives the plan of a step's result, whose stage will have the looks that the step gives its columns. */
  styled(step: Step, input: Frame, result: Frame): Frame {
    const looksFor = looksOf(step);
    if (!looksFor) return result;
    // Stages are found by their plans, so a step that computes nothing still needs a plan of its own.
    const frame = fingerprint(result.plan) === fingerprint(input.plan) ? withColumns(result, []) : result;
    this.#restylings.set(fingerprint(frame.plan), async (stage) => {
      const [before, table] = [{ ...stage, columns: await this.#columnsOf(input) }, { columns: [] }];
      const looks = looksFor(columnsOf(before, table), columnsOf(stage, table));
      return { ...stage, columns: stage.columns.map((column) => ({ ...column, ...looks.get(column.name) })) };
    });
    return frame;
  }

  known = (frame: Frame): Stage | undefined => this.#stages.get(fingerprint(frame.plan));

  /**
   * Whether the frame is a join whose rows were stored as ids of its input's rows, which proves that it repeats none.
   */
  wasPicked = (frame: Frame): boolean => this.#picked.has(fingerprint(frame.plan));

  readonly #schemaOf = (frame: Frame) => memoised(this.#schemas, frame, () => schemaOf(frame));

  operationOf = (frame: Frame) => memoised(this.#operations, frame, () => operationOf(frame, this.#schemaOf));

  readonly #columnsOf = (frame: Frame) =>
    memoised(this.#columns, frame, async () => (await this.stageOf(frame, { stores: false })).columns);

  /**
   * Replaces the known stages inside a plan by their stored form, and gives the plan a key. One that reads a file of
   * its own gets a key for this job only.
   */
  async #overStages(frame: Frame): Promise<{ frame: Frame; key: string; volatile: boolean }> {
    let volatile = false;
    const outline = await replaceFrames(frame, async (part) => {
      const stage = this.known(part);
      volatile ||= stage?.volatile === true;
      return stage && { plan: stageKey(stage) };
    });
    const real = await replaceFrames(frame, async (part) => {
      const stage = this.known(part);
      return stage && tableOf(stage, this.#space.store);
    });
    volatile ||= isVolatile(real.plan) || scannedPaths(outline).length > 0;
    return { frame: real, key: keyOf(fingerprint(outline.plan), volatile && this.#space.nonce), volatile };
  }

  async #across(stage: Stage, given: RowOperation, makes: Field[], options: StageOptions): Promise<Across> {
    const space = this.#space;
    const other = given.other && (await this.#overStages(given.other));
    const operation = { ...given, other: other?.frame };
    const reads = operation.reads.map((name) => columnOf(stage, name).values);
    const isOwnVolatile = operation.volatile || other?.volatile === true;
    const keyOver = ({ rows, order }: Sequence) =>
      keyOf(
        fingerprint(operation.node),
        other?.key,
        rows.key,
        order?.key,
        operation.reads,
        keysOf(reads),
        isOwnVolatile && space.nonce,
      );
    const input = { rows: stage.rows, order: stage.order };
    const rows: StreamedRows = { kind: 'streamed', key: keyOver(input), input, operation, reads };

    const staysLazy = options.lazy && operation.streams && !operation.slice && !stage.order;
    if (options.stores && !staysLazy && canPick(rows)) {
      const limit = operation.rows === 'reordered' ? options.limit : undefined;
      const among = stage.rows.count ?? 0;
      const keep = () => pick(rows, keyOver, space, limit);
      const picked = await ifRoom(ID_BYTES * among + bytesOf(among, makes), keep);
      if (picked) return { ...picked, made: (name, dtype) => stored(picked.rows.key, picked.made(name), dtype) };
    }
    if (options.stores && !staysLazy && !operation.slice) await copySourceColumns(stage.rows, reads, space);
    return {
      rows,
      volatile: stage.volatile || isOwnVolatile || (await callsFor(stage.rows, reads, space.store)),
      made: (name, dtype) => ({ kind: 'made', key: keyOf(rows.key, name), dtype, home: rows.key, name }),
    };
  }

  #formula(formula: Formula, dtype: DType, inputOf: (name: string) => Values): Values {
    const inputs = formula.reads.map(inputOf);
    const key = keyOf(formula.key, keysOf(inputs), formula.calls && this.#space.nonce);
    const depth = 1 + inputs.reduce((most, input) => Math.max(most, input.kind === 'formula' ? input.depth : 0), 0);
    const simple = formula.simple && depth % LONGEST_RECOMPUTED !== 0;
    return { kind: 'formula', key, dtype, formula: { ...formula, simple }, inputs, depth };
  }

  async #rowNumbers({ rows, order }: Sequence, offset: number): Promise<Values> {
    const numbers = order ? await ranksOf(rows, order, this.#space.store) : positionIn(rows);
    const sum = alias(binary(col('row'), 'Plus', lit(BigInt(offset))), 'row');
    return offset === 0 ? numbers : this.#formula(formulaOf(sum.expr), 'UInt32', () => numbers);
  }

  async #apply({ columns, across }: Operation, input: Stage, options: StageOptions): Promise<Stage> {
    const makes = columns.filter(({ origin }) => origin.kind === 'made');
    const result = across && (await this.#across(input, across, makes, options));
    const valuesOf = (name: string) => columnOf(input, name).values;
    const made: StageColumn[] = [];
    for (const { origin, ...field } of columns) {
      const { name, dtype } = field;
      if (origin.kind === 'copy') made.push(renamed(columnOf(input, origin.of), name));
      else if (origin.kind === 'row-number')
        made.push({ name, dtype, values: await this.#rowNumbers(input, origin.offset) });
      else {
        const [values, reads] =
          origin.kind === 'made'
            ? [(result as Across).made(origin.name, dtype), origin.reads]
            : [this.#formula(origin.formula, dtype, valuesOf), origin.formula.reads];
        const display = origin.choices
          ? displayOf(field, origin.choices, input.columns)
          : displayByName(field, await this.#columnsOf(across?.other as Frame));
        const source = reads?.includes(name) ? rewritten(columnOf(input, name), dtype) : undefined;
        made.push({ ...field, ...display, values, source });
      }
    }
    const { rows, order, volatile } = result ?? input;
    return { rows, order, volatile, columns: made };
  }

  async stageOf(frame: Frame, options: StageOptions): Promise<Stage> {
    const known = this.known(frame);
    if (known) return known;
    const stage = await this.#follow(frame, options);
    return this.#restylings.get(fingerprint(frame.plan))?.(stage) ?? stage;
  }

  async #follow(frame: Frame, options: StageOptions): Promise<Stage> {
    const operation = await this.operationOf(frame);
    if (!operation) {
      const { volatile, ...scan } = await this.#overStages(frame);
      const [stage, inputs] = [stageOver(scan, await this.#schemaOf(frame)), [] as StageColumn[]];
      await mapInputs(frame.plan, async (plan) => (inputs.push(...(await this.#columnsOf({ plan }))), plan));
      const columns = stage.columns.map((column) => ({ ...column, ...displayByName(column, inputs) }));
      return { ...stage, columns, volatile };
    }
    const { across } = operation;
    const end = across?.slice && across.slice.offset >= 0 ? across.slice.offset + across.slice.length : Infinity;
    const below = across
      ? { stores: options.stores, lazy: options.lazy && across.streams, limit: end <= TOP_ROWS ? end : undefined }
      : options;
    const stage = await this.#apply(operation, await this.stageOf(operation.input, below), options);
    if (stage.rows.count !== undefined && (across?.other || (!across && this.wasPicked(operation.input))))
      this.#picked.add(fingerprint(frame.plan));
    return stage;
  }
}

/** A rewritten column stays the source's while its values compare with the old, as when a mean is filled in among integers. */
function rewritten({ source, values, dtype: before }: StageColumn, dtype: DType): Lineage | undefined {
  const widens = kindOf(before) === 'integer' && (dtype === 'Int64' || dtype === 'Float64');
  // Without text, only a float could be written otherwise than it was read.
  const matters = source?.text !== undefined || dtype === 'Float64';
  return source && matters && (widens || isDeepStrictEqual(before, dtype))
    ? { ...source, original: source.original ?? values }
    : undefined;
}

const renamed = (column: StageColumn, name: string): StageColumn =>
  column.name === name ? column : { ...column, name };

const byName = new WeakMap<readonly StageColumn[], Map<string, StageColumn>>();

function columnOf({ columns }: Stage, name: string): StageColumn {
  const named = byName.get(columns) ?? new Map(columns.map((column) => [column.name, column]));
  byName.set(columns, named);
  const column = named.get(name);
  if (!column) throw new Error(`A plan reads the column ${name}, which its input lacks`);
  return column;
}
