import type { Command } from '../../engine/model/commands.ts';
import type { Sheet } from './sheet.svelte.ts';
import { workspace } from './workspace.svelte.ts';
import type { Rows } from '../view/rows.ts';

/** Gives what the command would do now, or nothing where it does not apply. */
export type Action = () => (() => unknown) | undefined;

/** One folder's share of the commands. */
export type Actions = Partial<Record<Command, Action>>;

export const always = (act: () => unknown) => () => act;

export const when =
  (applies: () => boolean, act: () => unknown): Action =>
  () =>
    applies() ? act : undefined;

export const onSheet =
  (act: (sheet: Sheet) => unknown, applies = (_sheet: Sheet) => true): Action =>
  () => {
    const { sheet } = workspace;
    return sheet && applies(sheet) ? () => act(sheet) : undefined;
  };

export const onRows = (act: (sheet: Sheet, rows: Rows) => unknown): Action =>
  onSheet(
    (sheet) => sheet.rows && act(sheet, sheet.rows),
    ({ rows }) => rows !== undefined,
  );
