import { connect, type Wire } from '../../engine/model/channel.ts';
import type { Bridge, MainCalls } from '../../engine/model/main-calls.ts';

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
