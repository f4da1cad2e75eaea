import { tipOf, explain, type Problem } from '../../engine/model/problem.ts';
import type { Step } from '../../engine/model/recipe.ts';
import { run } from '../commands/actions.ts';
import { askPassword } from '../password/ask.ts';
import { editStep, replaceStep, switchStep } from '../steps/changes.ts';
import { changeIn } from '../tabs/changed-files.svelte.ts';
import { fixesIn, showTable } from '../tabs/follow-sheets.svelte.ts';
import type { Sheet } from '../tabs/sheet.svelte.ts';
import type { Tab } from '../tabs/tab.svelte.ts';
import type { MessageAction, Message } from '../notices/messages.svelte.ts';

export interface ProblemNotice {
  tone: Message['tone'];
  text: string;
  tip?: string;
  actions: MessageAction[];
  ondismiss?: () => void;
}

const RELOAD: MessageAction = { label: 'Reload', run: () => run('reload') };
const OTHER_FILE: MessageAction = { label: 'Apply Steps to Another File…', run: () => run('applyToFile') };
const READ_OPTIONS: MessageAction = { label: 'Read Options…', run: () => run('readOptions') };

/** No read option solves these problems; only a change on disk does. */
const OF_THE_FILE: Problem['kind'][] = [
  'changed-file',
  'missing-file',
  'empty-file',
  'empty-folder',
  'cut-off-file',
  'unknown-sheet',
];

function pastFailedCells(sheet: Sheet, index: number, step: Step): MessageAction[] {
  const offer = (label: string, changed: Step) => [{ label, run: () => replaceStep(sheet, index, changed) }];
  if (step.kind === 'extract') return offer('Keep the Original Column', { ...step, keep: true });
  return step.kind === 'change_type' ? offer('Leave Such Cells Blank', { ...step, on_failure: 'null' }) : [];
}

function waysOut(sheet: Sheet, problem: Problem): MessageAction[] {
  const { step: index = -1, kind, within } = problem;
  const step = sheet.steps[index];
  if (kind === 'lost-edits' && within)
    return [
      { label: 'Show Its Edits', run: () => showTable(sheet, within) },
      ...waysOut(sheet, { ...problem, within: undefined }),
    ];
  if (kind.startsWith('remote-') || kind === 'bad-credentials') return [{ ...RELOAD, label: 'Try Again' }];
  if (OF_THE_FILE.includes(kind)) return sheet.whole.steps.length > 0 ? [RELOAD, OTHER_FILE] : [RELOAD];
  if (step) {
    return [
      ...(kind === 'failed-cells' ? pastFailedCells(sheet, index, step) : []),
      ...(kind === 'ambiguous-key' && step.kind === 'compare'
        ? [{ label: 'Pair Them in Order', run: () => replaceStep(sheet, index, { ...step, in_order: true }) }]
        : []),
      { label: 'Edit It', run: () => editStep(sheet, index) },
      { label: 'Switch It Off', run: () => switchStep(sheet, index) },
    ];
  }
  const undo = sheet.history.canUndo ? [{ label: 'Undo Last Change', run: () => sheet.undo() }] : [];
  if (['engine-stopped', 'cancelled', 'unexpected'].includes(kind))
    return [{ label: 'Try Again', run: () => sheet.retry() }, ...undo];
  return [...sheet.fixesOf(problem), ...undo, READ_OPTIONS];
}

/** What can be done about a notice. */
export function actionsOn(sheet: Sheet, notice: Problem): MessageAction[] {
  const { kind, within, step: index = -1 } = notice;
  const step = sheet.steps[index];
  const change = (label: string, to: Step) => ({ label, run: () => sheet.setSteps(sheet.steps.with(index, to)) });
  if (kind === 'alike-keys' && !within && step?.kind === 'compare' && !sheet.outOfDate)
    return [change('Ignore Case and Spaces', { ...step, loose: true })];
  if (kind !== 'repeated-key' && kind !== 'matched-twice') return fixesIn(sheet, notice);
  if (within) return [{ label: 'Show That Table', run: () => showTable(sheet, within) }];
  if (step?.kind !== 'join' || sheet.outOfDate) return [];
  const { unique_keys: _expected, ...accepting } = step;
  const allow = change('Allow Repeats', accepting);
  if (step.near) return [change('Match Each Row Once', { ...accepting, near: { ...step.near, once: true } }), allow];
  return step.how === 'right' ? [allow] : [change('Use First Match', { ...accepting, first_only: true }), allow];
}

function sentenceOf(sheet: Sheet, problem: Problem): string {
  if (sheet.engine === 'given-up') return 'The engine keeps stopping, so it was not restarted. Your steps are kept.';
  if (problem.kind === 'cancelled')
    return sheet.steps.length > 0
      ? 'Stopped before the steps had been computed.'
      : 'Stopped before the whole file had been read.';
  const namesItsStep = problem.kind === 'out-of-memory';
  return problem.step === undefined || namesItsStep
    ? explain(problem)
    : `Step ${problem.step + 1}: ${explain(problem)}`;
}

export function changeOnDisk(sheet: Sheet): ProblemNotice | undefined {
  const change = changeIn(sheet.whole);
  if (!change) return undefined;
  const what = change.gone ? 'has been moved or deleted' : 'has changed on disk';
  return { tone: 'warning', text: `“${change.name}” ${what}. Reloading keeps your steps.`, actions: [RELOAD] };
}

/** What keeps a sheet from showing its file as it is now, and the ways out. */
export function troubleOf(tab: Tab, sheet: Sheet): ProblemNotice | undefined {
  const change = changeOnDisk(sheet);
  if (!tab.problem && change) return change;
  const problem = tab.problem ?? sheet.viewer.problem;
  if (!problem && tab.changedMeanwhile) {
    const text = `“${tab.changedMeanwhile}” has changed since you last had it open. Your steps now apply to its new rows.`;
    return { tone: 'info', text, actions: [], ondismiss: () => (tab.changedMeanwhile = undefined) };
  }
  if (!problem) return undefined;
  if (problem.kind === 'needs-password')
    return {
      tone: 'info',
      text: explain(problem),
      actions: [{ label: 'Enter Password…', run: () => askPassword(tab, problem) }],
    };
  const tone = problem.kind === 'cancelled' ? 'info' : 'error';
  return { tone, text: sentenceOf(sheet, problem), tip: tipOf(problem), actions: waysOut(sheet, problem) };
}
