/** Calls `move` in every frame until the button is let go, so that a pointer resting past an edge keeps scrolling. */
export function followDrag(start: PointerEvent, move: (at: PointerEvent) => void): void {
  const controller = new AbortController();
  const { signal } = controller;
  let latest: PointerEvent | undefined;

  function frame(): void {
    if (signal.aborted) return;
    if (latest) move(latest);
    requestAnimationFrame(frame);
  }

  function finish(): void {
    controller.abort();
    if (latest) move(latest);
  }

  const track = (event: PointerEvent): void => {
    if (event.pointerId === start.pointerId) latest = event;
  };
  window.addEventListener('pointermove', track, { signal });
  for (const end of ['pointerup', 'pointercancel', 'blur']) window.addEventListener(end, finish, { signal });
  requestAnimationFrame(frame);
}
