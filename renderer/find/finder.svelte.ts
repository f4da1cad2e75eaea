/** The search. The whole window shares it, so that it can be repeated in another tab. */
class Finder {
  open = $state(false);
  text = $state('');
  matchCase = $state(false);
  regex = $state(false);
  /** A move that has been asked for and not yet made. With `includesCursor`, a match under the cursor will do. */
  wanted = $state.raw<{ by: 1 | -1; includesCursor: boolean }>();
  /** Goes up each time that the field is to take the focus. */
  focusRequests = $state(0);

  focus(): void {
    this.open = true;
    this.focusRequests++;
  }

  step(by: 1 | -1): void {
    if (this.text === '') return this.focus();
    this.open = true;
    this.wanted = { by, includesCursor: this.wanted?.includesCursor ?? false };
  }

  close(): void {
    this.open = false;
    this.wanted = undefined;
    this.focusRequests = 0;
  }
}

export const finder = new Finder();
