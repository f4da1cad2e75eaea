import type { Column } from '../../model/column.ts';
import { nearest } from '../../model/nearest.ts';
import { ProblemError } from '../../model/problem.ts';
import type { Step, StepOf } from '../../model/recipe.ts';
import type { BasicStep } from '../../model/steps/basic.ts';
import { isIdentifier } from '../../language/editor/names.ts';
import { typeName, type Field } from '../../model/dtype.ts';

/** What can be told of a step without running it. */
export interface Facts {
  /** `reordered` keeps every row. What cannot be told is `new`. */
  rows: 'same' | 'subset' | 'reordered' | 'new';
  /** The columns that it names and uses the values of. */
  reads: string[];
  /** A name in `reads` may stand for a column that differs from it in case. */
  anyCase?: boolean;
  /** It also uses columns that it does not name: all of them, or those of some type, position or pattern. */
  picks?: boolean;
  /** The columns that it adds or changes, where all others stay as they are. Left out, it may change any. */
  writes?: string[];
  /** The further tables that it may use. Code that does not parse may use `any`. */
  tables?: string[] | 'any';
  /** It gives a row for each group. */
  summarises?: boolean;
  /** Its text columns are then typed as a reader would type them. */
  retypes?: boolean;
  /** Given if it asks a model: the hosts that it names. These are for showing, as consent goes by the compiled plan. */
  llmHosts?: string[];
}

/** The columns of the table that a step starts from, and of the further tables that it uses. */
export interface Inputs {
  columns: Column[];
  tables?: ReadonlyMap<string, Column[]>;
}

/** How a column shows, where only its step can tell. */
export type Look = Pick<Column, 'format' | 'total'>;

export interface StepKind<Kind extends Step['kind']> {
  /** What the step does, in words. */
  title(step: StepOf<Kind>): string;
  facts(step: StepOf<Kind>): Facts;
  /** The formula or code that runs, is shown and is printed. It throws where the step does not suit its inputs. */
  python(step: StepOf<Kind>, inputs: Inputs): BasicStep;
  /** The formats of some columns of its result, by name. They replace those that the step's plan passes on. */
  looks?(step: StepOf<Kind>, before: Column[], after: Column[]): Map<string, Look>;
}

/** `advice` is a sentence, which a dialog shows as its hint. */
export const incomplete = (advice: string): ProblemError => new ProblemError({ kind: 'incomplete-step', advice });

/** `which` ends the sentence, as `cannot name columns` does. */
export const unsuited = ({ name, dtype }: Field, which: string): ProblemError =>
  new ProblemError({ kind: 'unsuited-column', name, type: typeName(dtype), which });

export function columnNamed(columns: Column[], name: string): Column {
  const column = columns.find((one) => one.name === name);
  if (column) return column;
  const names = columns.map((one) => one.name);
  throw new ProblemError({ kind: 'unknown-column', name, nearest: nearest(name, names) });
}

export const columnsNamed = (columns: Column[], names: string[]): Column[] =>
  [...new Set(names)].map((name) => columnNamed(columns, name));

/** The name stands in code as it is, so it must be a Python name. */
export function tableNamed({ columns, tables }: Inputs, name: string): Column[] {
  const found = name === 'df' ? columns : tables?.get(name);
  if (found && isIdentifier(name)) return found;
  if (found) throw incomplete(`Give the table “${name}” a name of letters, digits and _.`);
  throw new ProblemError({ kind: 'unknown-name', name, nearest: nearest(name, tables?.keys() ?? []) });
}
