// From the formula bar to the steps, by way of the engine's check.
import { withoutKeys } from '../../engine/model/llm-keys.ts';
import { tipOf, explain, problemOf, type Problem } from '../../engine/model/problem.ts';
import { counted } from '../../engine/model/problems/wording.ts';
import type { Step } from '../../engine/model/recipe.ts';
import { askEngine } from '../link/engine.ts';
import { messages } from '../notices/messages.svelte.ts';
import { tasks } from '../notices/tasks.svelte.ts';
import type { Draft } from '../tabs/draft.svelte.ts';
import { isDefinition } from '../tabs/step-edits.ts';
import type { Sheet } from '../tabs/sheet.svelte.ts';
import { intentOf, type Intent } from '../tabs/intent.ts';
import { recipeWith } from './named-tables.ts';

export interface PlannedStep extends Intent {
  /** The index that the step will have. */
  index: number;
  replaces: boolean;
}

export const columnNames = ({ rows }: Sheet): string[] => rows?.columns.map(({ name }) => name) ?? [];

const nameOf = (step: Step): string | undefined => (step.kind === 'column' ? step.name : undefined);

/** `Column1`, `Column2` and so on, as in Excel. Steps are checked too, since a new column may not be on screen yet. */
function newColumnName(sheet: Sheet): string {
  const taken = [...columnNames(sheet), ...sheet.steps.map(nameOf)];
  let number = 1;
  while (taken.includes(`Column${number}`)) number++;
  return `Column${number}`;
}

/** What has been typed, and what the user and the engine have said of it. */
type Entered = Pick<Draft, 'text' | 'editing' | 'chosen' | 'checked'>;

export function planOf(
  sheet: Sheet,
  { text, editing, chosen, checked }: Entered = sheet.draft,
): PlannedStep | undefined {
  const names = columnNames(sheet);
  const isCondition = checked?.text === text ? checked.isCondition : undefined;
  const fresh = newColumnName(sheet);
  const name = (editing?.asked && nameOf(editing.step)) || fresh;
  const edited = editing && intentOf(text, names, { chosen: chosen ?? editing.step.kind, isCondition, name });
  // What is typed over a selected column's formula is a new step, unless it defines that same column afresh.
  if (edited && (editing.asked || (isDefinition(edited.step) && edited.step.name === nameOf(editing.step)))) {
    return { ...edited, replaces: true, index: editing.index };
  }
  const added = intentOf(text, names, { chosen, isCondition, name: fresh });
  return added && { ...added, replaces: false, index: sheet.steps.length };
}

async function stepsOf(sheet: Sheet, { step, index, replaces }: PlannedStep, signal?: AbortSignal) {
  const before = sheet.steps.slice(0, index);
  if (step.kind === 'polars' && !replaces) {
    return askEngine('paste', { recipe: sheet.recipe, code: step.code }, { signal });
  }
  const recipe = recipeWith(sheet, [...before, step]);
  const { notices } = await askEngine('check', { recipe, only: [] }, { signal });
  return { steps: [step] as Step[], notices: notices.filter((notice) => notice.step === index) };
}

/** Asks the engine whether a formula is true or false, by trying it as a column. */
async function withKindChecked(
  sheet: Sheet,
  entered: Entered,
  plan: PlannedStep,
  signal: AbortSignal,
): Promise<PlannedStep> {
  if (!plan.unsure || plan.step.kind === 'polars') return plan;
  const trial: Step = { kind: 'column', name: 'trial', formula: plan.step.formula };
  const recipe = recipeWith(sheet, [...sheet.steps.slice(0, plan.index), trial]);
  const { columns } = await askEngine('check', { recipe, only: [trial.name] }, { signal });
  const isCondition = columns.find(({ name }) => name === trial.name)?.kind === 'boolean';
  const checked = (sheet.draft.checked = { text: entered.text, isCondition });
  return planOf(sheet, { ...entered, checked }) ?? plan;
}

const enteredIn = ({ text, editing, chosen, checked }: Draft): Entered => ({ text, editing, chosen, checked });

function showMistake({ draft }: Sheet, { index, offset }: PlannedStep, error: unknown, explained: boolean): void {
  const problem = problemOf(error);
  const { step = index, span } = problem;
  const tip = tipOf(problem);
  draft.mistake =
    step < index
      ? { explained, tip, sentence: `Step ${step + 1} must be mended or switched off first. ${explain(problem)}` }
      : {
          explained,
          tip,
          sentence: explain(problem),
          span: span && { from: span.from + offset, to: span.to + offset },
        };
}

/** Marks the mistake in what has been typed so far, if it has one. */
export async function checkDraft(sheet: Sheet, signal: AbortSignal): Promise<void> {
  const { draft } = sheet;
  const plan = planOf(sheet);
  if (!plan) return;
  try {
    await stepsOf(sheet, await withKindChecked(sheet, enteredIn(draft), plan, signal), signal);
  } catch (error) {
    if (!signal.aborted) showMistake(sheet, plan, error, draft.untouched || draft.mistake?.explained === true);
  }
}

function announce(steps: Step[], notices: Problem[]): void {
  const added = steps.length > 0 ? `Added ${counted(steps.length, 'step')}.` : 'The code holds no steps to add.';
  if (notices.length > 0) messages.warn([added, ...notices.map(explain)].join(' '));
  else messages.say(added);
}

async function apply(sheet: Sheet, entered: Entered, planned: PlannedStep): Promise<boolean> {
  const { draft, steps: before } = sheet;
  const { text } = entered;
  // Earlier entries may have added steps, and taken the name that this one was to have.
  let plan = planned.replaces ? planned : (planOf(sheet, { ...entered, editing: undefined }) ?? planned);
  try {
    const { steps, notices } = await tasks.run('Checking the formula', async (signal) => {
      plan = await withKindChecked(sheet, entered, plan, signal);
      return stepsOf(sheet, plan, signal);
    });
    if (sheet.steps !== before) return plan.replaces ? false : await apply(sheet, entered, planned);
    if (draft.text === text) draft.clear();
    if (steps.length > 0) sheet.edit(recipeWith(sheet, before.toSpliced(plan.index, plan.replaces ? 1 : 0, ...steps)));
    if (plan.step.kind === 'column') sheet.columnToReveal = plan.step.name;
    if (plan.step.kind === 'polars' && !plan.replaces) announce(steps, notices);
    return true;
  } catch (error) {
    if (problemOf(error).kind === 'cancelled') return false;
    if (draft.text === text) showMistake(sheet, plan, error, true);
    else messages.warn(`“${withoutKeys(text)}” was not added. ${explain(problemOf(error))}`);
    return false;
  }
}

/** Turns the draft into steps. The engine's check waits for a big file to be read, so entries are queued. */
export async function applyDraft(sheet: Sheet): Promise<void> {
  const { draft } = sheet;
  const { text, applying } = draft;
  const plan = planOf(sheet);
  if (!plan || applying?.text === text) return;
  // A step that is entered as it stood keeps its title, and a dialog's step its fields.
  if (plan.replaces && draft.untouched && draft.chosen === undefined) return draft.clear();
  const entered = enteredIn(draft);
  const done = Promise.resolve(applying?.done).then(() => apply(sheet, entered, plan));
  draft.applying = { text, done };
  await done;
  if (draft.applying?.done === done) draft.applying = undefined;
}
