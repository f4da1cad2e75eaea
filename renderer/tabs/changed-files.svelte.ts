import { filesOf } from '../../engine/model/recipe-files.ts';
import type { Handle, Recipe } from '../../engine/model/recipe.ts';

export interface FileChange {
  file: Handle;
  name: string;
  gone: boolean;
}

/** The latest first. A reload takes new handles, so an entry for an old handle never needs removing. */
let changes = $state.raw<FileChange[]>([]);

export function noteChange(change: FileChange): void {
  changes = [change, ...changes.filter(({ file }) => file !== change.file)];
}

/** What has become of one of a recipe's files, if it is no longer as it was opened. */
export function changeIn(recipe: Recipe<Handle>): FileChange | undefined {
  const files = filesOf(recipe);
  return changes.find(({ file }) => files.includes(file));
}
