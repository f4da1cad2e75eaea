import type { Column } from '../../engine/model/column.ts';
import type { KeyPair } from '../../engine/model/steps/reshape.ts';
import { columnIn } from '../../engine/steps/parts/columns.ts';

/** Whether a key is text in both tables, so that ignoring case and spaces could change what matches. */
export const hasTextKey = (keys: KeyPair[], own: Column[], others: Column[]): boolean =>
  keys.some((key) => columnIn(own, key.own).kind === 'text' && columnIn(others, key.other).kind === 'text');
