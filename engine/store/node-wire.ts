import type { EventEmitter } from 'node:events';
import type { Message, Wire } from '../model/channel.ts';

interface Channel extends EventEmitter {
  send?(message: Message, sent: (error: Error | null) => void): unknown;
}

/** Either end of a forked process's channel. A message that cannot be sent is followed by `disconnect`. */
export const nodeWire = (channel: Channel): Wire => ({
  send: (message) => void channel.send?.(message, () => {}),
  listen(receive, closed) {
    channel.on('message', receive);
    // Messages that came with the last read are handed over first.
    channel.on('disconnect', () => setImmediate(closed));
  },
});
