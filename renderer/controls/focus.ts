export const focusGrid = (): void => document.querySelector<HTMLElement>('[role=grid]')?.focus();

/**
 * The field passes the focus on to its editor. It is skipped if the editor has the focus, since no event would pass it
 * on again.
 */
export const focusFormula = (): void =>
  document.querySelector<HTMLElement>('[data-formula]:not(:focus-within)')?.focus();

export const focusAddress = (): void => document.querySelector<HTMLElement>('[data-address]')?.focus();

/** Whether the focus is in a text field, which then gets the keys and the clipboard. */
export const isTyping = (): boolean => document.activeElement?.matches('input, textarea, [data-formula]') ?? false;

export const scrollsByKeyboard = (scroller: HTMLElement): void => void (scroller.tabIndex = 0);
