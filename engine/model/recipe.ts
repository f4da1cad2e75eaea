import * as v from 'valibot';
import { inlineSchema, type Inline } from './inline.ts';
import { sourceOptionsSchema, type ReadOptions } from './read-options.ts';
import { functionsSchema, type RecipeFunction } from './recipe-functions.ts';
import { stepSchema, type Step } from './steps/step.ts';

export type { Step, StepOf } from './steps/step.ts';

/** Stands in the page for a path that the user chose. */
export type Handle = number;

/** `File` is a `Handle` in the page and a path everywhere else. A path may be a folder or a glob. */
export interface Source<File = string> {
  files: File[];
  /** In place of files: pasted text, or a range. */
  inline?: Inline;
  /** Left out, a workbook gives the sheet that it was saved on. */
  sheet?: string;
  options: ReadOptions;
}

export interface FurtherTable<File = string> {
  /** The name by which steps refer to the table. */
  name: string;
  recipe: Recipe<File>;
  /** The id of the open sheet whose changes it follows. A `.skim` file holds the table as it was when it was saved. */
  follows?: string;
}

export interface Recipe<File = string> {
  source: Source<File>;
  steps: Step[];
  tables?: FurtherTable<File>[];
  functions?: RecipeFunction[];
}

export const sourceSchema = <File>(file: v.GenericSchema<File>): v.GenericSchema<Source<File>> =>
  v.strictObject({
    files: v.array(file),
    inline: v.optional(inlineSchema),
    sheet: v.optional(v.string()),
    options: sourceOptionsSchema,
  });

export function recipeSchema<File>(
  file: v.GenericSchema<File>,
  step: v.GenericSchema<Step> = stepSchema,
): v.GenericSchema<Recipe<File>> {
  const recipe: v.GenericSchema<Recipe<File>> = v.strictObject({
    source: sourceSchema(file),
    steps: v.array(step),
    tables: v.optional(
      v.array(v.strictObject({ name: v.string(), recipe: v.lazy(() => recipe), follows: v.optional(v.string()) })),
    ),
    functions: v.optional(functionsSchema),
  });
  return recipe;
}
