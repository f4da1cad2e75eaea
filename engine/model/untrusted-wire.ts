import * as v from 'valibot';
import type { Wire } from './channel.ts';

const id = v.number();

const messageSchema = v.variant('type', [
  v.object({ type: v.literal('ask'), id, name: v.string() }),
  v.object({ type: v.picklist(['cancel', 'progress', 'reply']), id }),
  // Wording any other problem would trust its fields.
  v.object({
    type: v.literal('problem'),
    id,
    problem: v.object({ kind: v.picklist(['unexpected', 'refused-message']), detail: v.string() }),
  }),
]);

/** A wire from the page, which drops what is not a message. What a message asks is checked in `asks.ts`. */
export const untrusted = (wire: Wire): Wire => ({
  send: wire.send,
  listen: (receive, closed) => wire.listen((message) => v.is(messageSchema, message) && receive(message), closed),
});
