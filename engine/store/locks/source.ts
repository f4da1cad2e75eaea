// Where a process gets the keys of encrypted workbooks. It is set at the start, and loads none of the ciphers.
import type { Lock } from './lock.ts';

export interface Keys {
  keyOf(lock: Lock): Promise<Uint8Array>;
  leaseOf(lock: Lock): Promise<string | null>;
}

export const keyHolder: {
  /** Set in a child process, which asks its parent for keys. */
  parent?: Keys;
  /** The password that came with the command. */
  given?: string;
  /** Asks the user, and again after each wrong answer. */
  ask?: (file: string) => AsyncIterable<string>;
} = {};
