// The shape of everything that the page may ask. The page is not trusted, so each ask is checked on arrival.
import * as v from 'valibot';
import type { Contract } from './channel.ts';
import { chartSchema } from './chart.ts';
import type { EngineCalls } from './engine-calls.ts';
import { exportOptionsSchema, SCRIPT_KINDS } from './export-options.ts';
import { keyChangeSchema } from './llm-calls.ts';
import { keptTabSchema } from './kept-tabs.ts';
import { GRID_ASKS } from './grid-calls.ts';
import type { MainCalls } from './main-calls.ts';
import { ProblemError } from './problem.ts';
import { MOST_SUMMARIES } from './profile.ts';
import { recipeSchema, sourceSchema } from './recipe.ts';
import { settingsSchema } from './settings.ts';
import { probeSchema } from './steps/probe.ts';
import { stepSchema } from './steps/step.ts';
import { typedUrlSchema } from './typed-url.ts';
import { whole } from './whole.ts';

type Schemas<Calls extends Contract<Calls>> = { [K in keyof Calls]: v.GenericSchema<Calls[K]['ask']> };

const checkWith =
  <Calls extends Contract<Calls>>(schemas: Schemas<Calls>) =>
  (name: keyof Calls, ask: unknown): unknown => {
    const parsed = v.safeParse(schemas[name], ask);
    if (parsed.success) return parsed.output;
    const detail = `${String(name)} has a bad ${v.getDotPath(parsed.issues[0]) ?? 'shape'}`;
    throw new ProblemError({ kind: 'refused-message', detail });
  };

const recipe = recipeSchema(whole);
const options = exportOptionsSchema;
const MOST_PAGE_ROWS = 10_000;
const someColumns = v.strictObject({
  view: whole,
  columns: v.pipe(v.array(whole), v.minLength(1), v.maxLength(MOST_SUMMARIES)),
});

export const checkMainAsk = checkWith<MainCalls>({
  start: v.null(),
  restoreTabs: v.null(),
  keepTabs: v.strictObject({ tabs: v.array(keptTabSchema(whole)), shown: whole }),
  changedMeanwhile: v.strictObject({ files: v.array(whole) }),
  greyOut: v.strictObject({ commands: v.array(v.string()) }),
  about: v.null(),
  connect: v.null(),
  chooseFiles: v.strictObject({ as: v.picklist(['tabs', 'one-table', 'folder']) }),
  chooseTables: v.null(),
  openUrl: typedUrlSchema,
  openRecent: v.strictObject({ id: whole }),
  openSample: v.null(),
  clearRecent: v.null(),
  clearState: v.null(),
  head: v.strictObject({ source: sourceSchema(whole) }),
  sheetHead: v.strictObject({ source: sourceSchema(whole) }),
  reopen: v.strictObject({ recipe }),
  namesOf: v.strictObject({ sources: v.array(v.array(whole)) }),
  release: v.strictObject({ files: v.array(whole) }),
  unlock: v.strictObject({ lock: v.string(), file: v.string(), password: v.string(), files: v.array(whole) }),
  keepKeys: v.strictObject({ files: v.array(whole) }),
  chooseTarget: v.strictObject({ recipe, options, url: v.optional(typedUrlSchema) }),
  allowSaving: v.strictObject({ file: whole }),
  savedSteps: v.strictObject({ recipe }),
  saveRecipe: v.strictObject({ recipe }),
  savePicture: v.strictObject({
    format: v.picklist(['png', 'svg']),
    bytes: v.instance(Uint8Array),
    beside: v.optional(whole),
  }),
  reveal: v.strictObject({ file: whole }),
  copy: v.strictObject({ text: v.string(), html: v.optional(v.string()) }),
  clipboard: v.null(),
  llmKeys: v.nullable(keyChangeSchema),
  saveSettings: settingsSchema,
});

export const checkEngineAsk = checkWith<EngineCalls>({
  ...GRID_ASKS,
  view: v.strictObject({ view: whole, recipe }),
  page: v.strictObject({
    view: whole,
    first: whole,
    count: v.pipe(whole, v.maxValue(MOST_PAGE_ROWS)),
    firstColumn: whole,
    columnCount: whole,
  }),
  cell: v.strictObject({ view: whole, row: whole, column: whole }),
  close: v.strictObject({ view: whole }),
  sheetView: v.strictObject({ view: whole, source: sourceSchema(whole) }),
  sheetRows: v.strictObject({ view: whole, row: whole }),
  closeSheet: v.strictObject({ view: whole }),
  summaries: someColumns,
  profile: someColumns,
  chart: v.strictObject({ view: whole, chart: chartSchema }),
  check: v.strictObject({ recipe, only: v.optional(v.array(v.string())) }),
  count: v.strictObject({ recipe }),
  peek: v.strictObject({
    recipe: recipeSchema(whole, v.union([stepSchema, probeSchema])),
    rows: v.pipe(whole, v.maxValue(MOST_PAGE_ROWS)),
    count: v.optional(v.boolean()),
    totals: v.optional(v.boolean()),
    shorten: v.optional(v.boolean()),
    learns: v.optional(v.boolean()),
  }),
  identify: v.strictObject({
    recipe,
    cells: v.array(v.strictObject({ row: whole, column: v.string(), value: v.nullable(v.string()) })),
  }),
  records: v.strictObject({ recipe, rows: v.array(whole) }),
  editMarks: v.strictObject({ recipe }),
  saveChanges: v.strictObject({ recipe, target: whole }),
  export: v.strictObject({ recipe, target: whole, options }),
  exportWorkbook: v.strictObject({
    sheets: v.pipe(v.array(v.strictObject({ name: v.string(), recipe })), v.minLength(1)),
    target: whole,
  }),
  previewExport: v.strictObject({ recipe, options }),
  paste: v.strictObject({ recipe, code: v.string() }),
  askLlm: v.strictObject({ recipe, id: v.string() }),
  forgetAnswers: v.null(),
  clearCache: v.null(),
  stepCode: v.strictObject({ recipe }),
  copyPython: v.strictObject({ recipe, kind: v.picklist(SCRIPT_KINDS) }),
});
