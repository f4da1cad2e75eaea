/** The arrow keys, Home and End choose within a list of tabs, which is then one stop for the Tab key. */
export function chooseTabByKey(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
  const list = event.currentTarget.closest('[role=tablist]');
  const tabs = [...(list?.querySelectorAll<HTMLElement>('[role=tab]') ?? [])];
  const index = tabs.indexOf(event.currentTarget);
  const next = { ArrowLeft: index - 1, ArrowRight: (index + 1) % tabs.length, Home: 0, End: -1 }[event.key];
  if (next === undefined) return;
  event.preventDefault();
  tabs.at(next)?.focus();
  tabs.at(next)?.click();
}

export const scrollIntoView = (element: HTMLElement): void => element.scrollIntoView({ block: 'nearest' });

/** A strip with no scrollbar of its own follows an ordinary wheel. */
export function wheelSideways({ currentTarget, deltaY }: WheelEvent & { currentTarget: HTMLElement }): void {
  currentTarget.scrollLeft += deltaY;
}
