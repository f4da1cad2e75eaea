// Secrets stay in the memory of the process that was given them. A child asks its parent for those that it needs.
import { connect, serve, type Caller, type Message, type Wire } from '../../model/channel.ts';
import type { ResolverCalls } from '../../model/proxy-calls.ts';
import type { Lock } from '../locks/lock.ts';
import { keyHolder } from '../locks/source.ts';
import { systemProxy } from '../network/proxy.ts';

/** An upload in parts, which a store keeps and charges for until it is finished or given up. */
export interface OpenUpload {
  /** The address, including its secrets. */
  address: string;
  /** A DELETE of this URL aborts the upload. */
  url: string;
}

interface ParentCalls extends ResolverCalls {
  unseal: { ask: string; reply: string | null };
  keyOf: { ask: Lock; reply: Uint8Array };
  leaseOf: { ask: Lock; reply: string | null };
  upload: { ask: OpenUpload & { open: boolean }; reply: null };
}

/** From each sealed address to the one that was typed. */
export const keyring = new Map<string, string>();

const tidying = new Set<Promise<void>>();
let parent: Caller<ParentCalls> | undefined;

/** No call has this id, so the keyring's messages can share a wire with any other channel. */
const LANE = 0;

const laneOf = (wire: Wire): Wire => ({
  send: (value) => wire.send({ type: 'progress', id: LANE, value }),
  listen: (receive, closed) =>
    wire.listen((message: Message | undefined) => {
      if (message?.type === 'progress' && message.id === LANE) receive(message.value as Message);
    }, closed),
});

export function useParentKeyring(wire: Wire): void {
  const call = (parent = connect<ParentCalls>(laneOf(wire)));
  keyHolder.parent = { keyOf: (lock) => call('keyOf', lock), leaseOf: (lock) => call('leaseOf', lock) };
  systemProxy.resolve = (origin) => call('resolveProxy', origin);
}

/** A child is cancelled by being ended, so its parent gives up the uploads that it leaves. */
export function serveKeyring(wire: Wire, ended: Promise<unknown>): void {
  const uploads = new Map<string, OpenUpload>();
  serve<ParentCalls>(laneOf(wire), {
    unseal: (address) => keyring.get(address) ?? null,
    keyOf: async (lock) => (await import('../locks/keys.ts')).keyOf(lock),
    leaseOf: async (lock) => (await import('../locks/keys.ts')).leaseOf(lock),
    resolveProxy: (origin) => systemProxy.resolve(origin),
    upload({ open, ...upload }) {
      if (open) uploads.set(upload.url, upload);
      else uploads.delete(upload.url);
      return null;
    },
  });
  void ended.then(() => {
    for (const upload of uploads.values()) tidying.add(import('./upload.ts').then(({ giveUp }) => giveUp(upload)));
  });
}

/** Settles when the uploads of the children that have ended are given up. */
export async function uploadsTidied(): Promise<void> {
  await Promise.all(tidying);
}

export const noteUpload = async (upload: OpenUpload, open: boolean): Promise<unknown> =>
  parent?.('upload', { ...upload, open });

/** The address with its secrets, where they are still known. */
export const unsealed = async (address: string): Promise<string> =>
  keyring.get(address) ?? (await parent?.('unseal', address)) ?? address;
