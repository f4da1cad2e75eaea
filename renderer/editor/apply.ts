// From the formula bar to the steps, by way of the engine's check.
import { describe, problemOf, type Problem } from '../../engine/protocol/problem.ts';
import { counted } from '../../engine/protocol/problems/wording.ts';
import type { Step } from '../../engine/protocol/recipe.ts';
import { askEngine } from '../link/engine.ts';
import { messages } from '../notices/messages.svelte.ts';
import type { Sheet } from '../tabs/sheet.svelte.ts';
import { intentOf, type Intent } from './intent.ts';

export interface Plan extends Intent {
  /** The index that the step will have. */
  index: number;
  replaces: boolean;
}

export const columnNames = ({ rows }: Sheet): string[] => rows?.columns.map(({ name }) => name) ?? [];

export function planOf(sheet: Sheet): Plan | undefined {
  const { text, editing, chosen } = sheet.draft;
  const shown = editing?.asked === false ? editing.step : undefined;
  const typed = intentOf(text, columnNames(sheet), chosen);
  // Something else typed over a selected column's formula is a new step, and must not take the column away.
  const other = shown?.kind === 'column' && !(typed?.step.kind === 'column' && typed.step.name === shown.name);
  const intent = other && chosen === 'column' ? intentOf(text, columnNames(sheet)) : typed;
  if (!intent) return undefined;
  const replaces = editing !== undefined && !other;
  return { ...intent, replaces, index: replaces ? editing.index : sheet.steps.length };
}

async function stepsOf(sheet: Sheet, { step, index, replaces }: Plan, signal?: AbortSignal) {
  const before = sheet.steps.slice(0, index);
  if (step.kind === 'polars' && !replaces) {
    return askEngine('paste', { recipe: sheet.recipe, code: step.code }, { signal });
  }
  const { notices } = await askEngine('check', { recipe: { ...sheet.recipe, steps: [...before, step] } }, { signal });
  return { steps: [step] as Step[], notices: notices.filter((notice) => notice.step === index) };
}

function blame({ draft }: Sheet, { index, offset }: Plan, problem: Problem): void {
  const { step = index, span } = problem;
  draft.mistake =
    step < index
      ? { sentence: `Step ${step + 1} must be mended or switched off first. ${describe(problem)}` }
      : { sentence: describe(problem), span: span && { from: span.from + offset, to: span.to + offset } };
}

/** Gives the draft's steps, or marks its mistake. Nothing comes of a draft that has changed meanwhile. */
export async function checkDraft(sheet: Sheet, signal?: AbortSignal) {
  const { draft, steps } = sheet;
  const { text } = draft;
  const plan = planOf(sheet);
  if (!plan) return undefined;
  try {
    const made = await stepsOf(sheet, plan, signal);
    return sheet.steps === steps ? { plan, ...made } : undefined;
  } catch (error) {
    if (!signal?.aborted && draft.text === text) blame(sheet, plan, problemOf(error));
  }
}

function announce(steps: Step[], notices: Problem[]): void {
  const added = steps.length > 0 ? `Added ${counted(steps.length, 'step')}.` : 'The code holds no steps to add.';
  if (notices.length > 0) messages.warn([added, ...notices.map(describe)].join(' '));
  else messages.say(added);
}

export async function applyDraft(sheet: Sheet): Promise<void> {
  const { draft } = sheet;
  const { text } = draft;
  const checked = await checkDraft(sheet);
  if (!checked) return;
  const { plan, steps, notices } = checked;
  if (draft.text === text) draft.clear();
  if (steps.length > 0) sheet.setSteps(sheet.steps.toSpliced(plan.index, plan.replaces ? 1 : 0, ...steps));
  if (plan.step.kind === 'column') sheet.columnToReveal = plan.step.name;
  if (plan.step.kind === 'polars' && !plan.replaces) announce(steps, notices);
}
