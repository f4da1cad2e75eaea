// The open tabs as plain data: with handles between the page and main, and with paths in `tabs.json`.
import * as v from 'valibot';
import { chartingSchema, type Charting } from './chart.ts';
import { displaySchema, type Display } from './display.ts';
import { filesOf, mapFiles } from './recipe-files.ts';
import { recipeSchema, type Recipe } from './recipe.ts';
import { whole } from './whole.ts';

const SHOWN_AS = ['sheet', 'table'] as const;
export type ShownAs = (typeof SHOWN_AS)[number];

export interface KeptSheet<File> {
  /** The id by which other sheets' further tables follow this sheet. */
  id?: string;
  recipe: Recipe<File>;
  display: Display;
  /** The columns whose width the user chose. */
  widths: { column: string; pixels: number }[];
  /** Set only if the user has chosen between the Sheet view and the table. */
  shownAs?: ShownAs;
  /** The text in the open cell editor. `row` counts from 0. */
  typing?: { row: number; column: string; text: string };
  /** Left out while the panel is closed and nothing is chosen in it. */
  chart?: Charting;
}

export interface KeptTab<File> {
  name: string;
  sheets: KeptSheet<File>[];
  /** The index of the sheet on screen. */
  shown: number;
}

export interface KeptTabs<File> {
  tabs: KeptTab<File>[];
  /** The index of the tab on screen. */
  shown: number;
}

/** Why a restored tab is not read until the user says so. */
export type WaitReason = 'network' | 'crashes';

export const WAIT_REASONS: Record<WaitReason, string> = {
  network: 'It reads from the network, so it waits until you ask.',
  crashes: 'The window has crashed more than once, so it waits until you ask.',
};

export const keptTabSchema = <File>(file: v.GenericSchema<File>): v.GenericSchema<KeptTab<File>> =>
  v.strictObject({
    name: v.string(),
    sheets: v.pipe(
      v.array(
        v.strictObject({
          id: v.optional(v.string()),
          recipe: recipeSchema(file),
          display: displaySchema,
          widths: v.array(v.strictObject({ column: v.string(), pixels: v.pipe(v.number(), v.finite()) })),
          shownAs: v.optional(v.picklist(SHOWN_AS)),
          typing: v.optional(v.strictObject({ row: whole, column: v.string(), text: v.string() })),
          chart: v.optional(chartingSchema),
        }),
      ),
      v.minLength(1),
    ),
    shown: whole,
  });

export const filesOfTab = <File>({ sheets }: KeptTab<File>): File[] => sheets.flatMap(({ recipe }) => filesOf(recipe));

export const mapTabFiles = <From, To>(tab: KeptTab<From>, rename: (file: From) => To): KeptTab<To> => ({
  ...tab,
  sheets: tab.sheets.map((sheet) => ({ ...sheet, recipe: mapFiles(sheet.recipe, rename) })),
});

/** Whether the sheet holds something that opening its file again would not bring back. */
export function holdsWork<File>({ recipe: { source, ...rest }, ...kept }: KeptSheet<File>): boolean {
  const { display, widths, typing, chart } = kept;
  const parts: unknown[] = [
    ...Object.values({ ...source.options, remembered: undefined }),
    ...Object.values(rest),
    ...Object.values(display),
    widths,
    typing,
    chart,
  ];
  return parts.some((part) => (Array.isArray(part) ? part.length > 0 : part !== undefined));
}
