import { connect, type Wire } from '../../engine/protocol/channel.ts';
import type { Bridge, MainCalls } from '../../engine/protocol/main-calls.ts';

declare global {
  interface Window {
    skimsheet: Bridge<File>;
  }
}

export const mainWire: Wire = {
  send: (message) => window.skimsheet.send(message),
  listen: (receive) => window.skimsheet.listen(receive),
};

export const askMain = connect<MainCalls>(mainWire);
