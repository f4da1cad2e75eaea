// What reaches beyond this machine, or beyond a recipe's folder, is asked in a dialog that the page cannot draw or answer.
import { app, BrowserWindow, dialog } from 'electron';
import { basename } from 'node:path';
import { ProblemError } from '../engine/model/problem.ts';
import { filesOf } from '../engine/model/recipe-files.ts';
import type { Recipe } from '../engine/model/recipe.ts';
import { readRecipe } from '../engine/formats/recipe-file.ts';
import { Approvals, examine } from '../engine/formats/recipe-approvals.ts';
import { isUrl } from '../engine/store/remote/address.ts';
import { loginEnvironment } from './login-environment.ts';

/** Asks the user, even before the window exists. Enter means no. */
export async function allows(message: string, paragraphs: string[], yes: string): Promise<boolean> {
  await app.whenReady();
  const question = {
    type: 'question' as const,
    message,
    detail: paragraphs.join('\n\n'),
    buttons: ['Cancel', yes],
    defaultId: 0,
    cancelId: 0,
    noLink: true,
  };
  const window = BrowserWindow.getAllWindows().find((each) => each.isVisible());
  return (await (window ? dialog.showMessageBox(window, question) : dialog.showMessageBox(question))).response === 1;
}

export const approvals = (): Approvals => new Approvals(app.getPath('userData'));

/** Reads a recipe, and fails unless the user allows all that it wants. Nothing that it names is opened before. */
export async function readAllowedRecipe(path: string): Promise<Recipe> {
  const recipe = await readRecipe(path);
  // The question names the hosts and the credentials that would be used.
  if (filesOf(recipe).some(isUrl)) await loginEnvironment();
  const { wants, digest } = await examine(recipe, path);
  if (wants.length === 0 || (await approvals().has(digest))) return recipe;
  const { harmless, listed } = await import('../engine/store/remote/reach.ts');
  const hosts = (await import('../engine/steps/kinds/index.ts')).llmHostsOf(recipe) ?? [];
  const paragraphs = [
    ...wants,
    ...(hosts.length > 0 ? [`Its LLM columns name ${listed(hosts)}. You are asked again before any call.`] : []),
    'Allow this only if you trust whoever made it.',
  ];
  const file = harmless(basename(path));
  if (!(await allows(`“${file}” wants to reach beyond its own folder.`, paragraphs, 'Allow')))
    throw new ProblemError({ kind: 'declined-recipe', file });
  await approvals().add(digest);
  return recipe;
}
