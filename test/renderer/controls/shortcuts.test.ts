import { expect, test } from 'vitest';
import { COMMANDS } from '../../../engine/model/commands.ts';
import { commandOf, shortcutOf } from '../../../renderer/controls/shortcuts.ts';

const press = (key, held, code = '') => ({
  key,
  code,
  ctrlKey: false,
  metaKey: false,
  altKey: false,
  shiftKey: false,
  ...held,
});

test('keys find their command, with Command on a Mac', () => {
  expect(commandOf(press('e', { ctrlKey: true }), false)).toBe('export');
  expect(commandOf(press('e', { metaKey: true }), true)).toBe('export');
  expect(commandOf(press('e', { ctrlKey: true }), true)).toBeUndefined();
  expect(commandOf(press('Z', { ctrlKey: true, shiftKey: true }), false)).toBe('redo');
  expect(commandOf(press('ArrowLeft', { altKey: true, shiftKey: true }), false)).toBe('moveColumnLeft');
});

test('a Cyrillic layout has the same shortcuts, and AltGr types its character', () => {
  expect(commandOf(press('у', { ctrlKey: true }, 'KeyE'), false)).toBe('export');
  expect(commandOf(press('€', { ctrlKey: true, altKey: true }, 'KeyE'), false)).toBeUndefined();
});

test('shortcuts are written as the system writes them', () => {
  expect([shortcutOf('redo', false), shortcutOf('redo', true), shortcutOf('settings', true)]).toEqual([
    'Ctrl+Shift+Z',
    '⌘⇧Z',
    '⌘,',
  ]);
});

test('no two commands share their keys', () => {
  const keys = Object.values(COMMANDS).flatMap(({ keys }) => keys?.replace('CmdOrCtrl', 'Ctrl') ?? []);
  expect(keys).toEqual([...new Set(keys)]);
});
