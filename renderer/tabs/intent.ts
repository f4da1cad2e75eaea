// What the text in the formula bar asks for.
import { splitAssignment } from '../../engine/language/editor/assignment.ts';
import { quoteName } from '../../engine/language/editor/names.ts';
import type { TextStep } from '../../engine/model/steps/basic.ts';
import { parse } from '../../engine/steps/parts/parsed.ts';

export interface Intent {
  step: TextStep;
  /** Where the step's formula starts in the text. */
  offset: number;
  /** The text can be a column or a filter, so the user may switch. */
  either: boolean;
  /** Only the engine can tell whether the formula is true or false, and it has not been asked. */
  unsure?: boolean;
}

/** What is known beyond the text. */
export interface Known {
  chosen?: TextStep['kind'];
  /** Whether a formula without a name is true or false. */
  isCondition?: boolean;
  /** For the column of a formula without a name. */
  name?: string;
}

export const QUOTED = /'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|`[^`]*`/g;
// A plain literal, alone or with further conditions after it.
const COMPARED = /^(?:[-+]?(?:\d[\d_]*\.?\d*|\.\d+)(?:e[-+]?\d+)?|''|true|false|none)(?:$|\s+(?:and|or)\b)/i;
const SCRIPT = /^\s*(?:import\s+\w|from\s+[\w.]+\s+import\s)|\bpl\.(?:scan_|read_|(?:Data|Lazy)Frame\b|concat\()/m;
const FRAME = /^(?:\s*#.*\n)*\s*(?:\w+\s*=\s*)?\(?\s*(?:df|lf)\s*[.[]/;
const FRAME_METHOD = /\.(?:with_columns|group_by|select|collect)\(/;

/** The text with its strings emptied and its quoted names made plain, so that nothing in them is taken for code. */
const outline = (text: string): string => text.replace(QUOTED, (quoted) => (quoted.startsWith('`') ? '_' : "''"));

/** Python Polars that works on whole tables, as opposed to a formula. */
export function isPipeline(text: string, columns: string[]): boolean {
  const code = outline(text);
  return SCRIPT.test(code) || FRAME_METHOD.test(code) || (FRAME.test(code) && !columns.includes('df'));
}

/** Whether a formula is true or false, where its outermost operator tells. */
function looksLikeCondition(formula: string): boolean | undefined {
  const [whole] = parse({ kind: 'filter', formula })?.parts ?? [];
  if (whole?.is === 'compare' || whole?.is === 'logic') return true;
  return whole?.is === 'binary' && !/^[&|^]$/.test(whole.operator) ? false : undefined;
}

/** A condition filters, unless a column is `chosen`. Any other formula adds a column. */
function unnamed(formula: string, known: Known): Omit<Intent, 'offset'> {
  const { chosen, isCondition = looksLikeCondition(formula), name = 'Column1' } = known;
  const filters = chosen ? chosen === 'filter' : (isCondition ?? !formula.startsWith('='));
  return {
    step: filters ? { kind: 'filter', formula } : { kind: 'column', name, formula },
    either: filters || isCondition === true,
    unsure: isCondition === undefined,
  };
}

/** `region = 'south'` filters where there is such a column; any other `name = …` computes one, unless `chosen`. */
export function intentOf(text: string, columns: string[], known: Known = {}): Intent | undefined {
  const { chosen } = known;
  const formula = text.trim();
  if (formula === '') return undefined;
  const offset = text.indexOf(formula);
  if (chosen === 'polars' || isPipeline(text, columns)) {
    return { step: { kind: 'polars', code: formula }, offset, either: false };
  }
  const named = splitAssignment(text);
  if (!named) return { ...unnamed(formula, known), offset };
  const either = columns.includes(named.name) || chosen === 'filter';
  const kind = (either ? chosen : undefined) ?? (either && COMPARED.test(outline(named.formula)) ? 'filter' : 'column');
  if (kind === 'column')
    return { step: { kind, name: named.name, formula: named.formula }, offset: named.offset, either };
  // A name such as `Unit Price` needs no back-quotes before `=`, but does in a filter.
  const start = `${quoteName(named.name)} = `;
  return formula.startsWith('`') || quoteName(named.name) === named.name || !columns.includes(named.name)
    ? { step: { kind, formula }, offset, either }
    : { step: { kind, formula: start + named.formula }, offset: named.offset - start.length, either };
}

export function textOf(step: TextStep): string {
  if (step.kind === 'polars') return step.code;
  return step.kind === 'filter' ? step.formula : `${quoteName(step.name)} = ${step.formula}`;
}
