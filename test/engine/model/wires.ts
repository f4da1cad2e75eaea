import type { Message, Wire } from '../../../engine/model/channel.ts';

/** Two ends of a wire that copy their messages and deliver them later, as a port does. */
export function wirePair() {
  const listeners: [Parameters<Wire['listen']>[], Parameters<Wire['listen']>[]] = [[], []];
  const end = (side: 0 | 1): Wire => ({
    send(message: Message) {
      const copy = structuredClone(message);
      setImmediate(() => listeners[1 - side].forEach(([receive]) => receive(copy)));
    },
    listen: (...listener) => void listeners[side].push(listener),
  });
  return { near: end(0), far: end(1), cut: () => listeners.flat().forEach(([, closed]) => closed()) };
}
