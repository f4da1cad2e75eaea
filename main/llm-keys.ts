// The providers' keys, encrypted by the system's keychain, and the further addresses that each may go to.
import { safeStorage } from 'electron';
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import * as v from 'valibot';
import { keyOf, secretIn, usualAddress } from '../engine/model/llm-keys.ts';
import type { Key, KeyState, Provider } from '../engine/model/llm.ts';
import { loadJson, saveJson } from './private-json.ts';

const fileSchema = v.looseObject({
  version: v.fallback(v.number(), 1),
  keys: v.fallback(v.record(v.string(), v.string()), () => ({})),
  approved: v.fallback(v.array(v.object({ key: v.string(), address: v.string() })), () => []),
});

type Saved = v.InferOutput<typeof fileSchema>;

/** Where Linux has no keychain, Chromium encrypts with a password that everyone knows. */
export const canProtect = (): boolean =>
  safeStorage.isEncryptionAvailable() &&
  (process.platform !== 'linux' || safeStorage.getSelectedStorageBackend() !== 'basic_text');

export class KeyRing {
  readonly #path: string;
  readonly #saved: Saved;

  private constructor(path: string, saved: Saved) {
    this.#path = path;
    this.#saved = saved;
  }

  static async load(folder: string): Promise<KeyRing> {
    const path = join(folder, 'llm-keys.json');
    return new KeyRing(path, await loadJson(path, fileSchema));
  }

  #save(): Promise<void> {
    return saveJson(this.#path, this.#saved);
  }

  #stored(provider: Provider): string | undefined {
    const encrypted = this.#saved.keys[provider];
    try {
      return encrypted && safeStorage.decryptString(Buffer.from(encrypted, 'base64'));
    } catch {
      // The keychain is locked, or is another machine's.
      return undefined;
    }
  }

  #secret(provider: Provider): string | undefined {
    return this.#stored(provider) ?? secretIn(process.env, provider);
  }

  /** An approval stores this hash of its key, so that it does not carry over to a new key. */
  #fingerprint(provider: Provider): string {
    return createHash('sha256')
      .update(`${provider} ${this.#secret(provider)}`)
      .digest('hex')
      .slice(0, 16);
  }

  #approved(provider: Provider): string[] {
    const fingerprint = this.#fingerprint(provider);
    return this.#saved.approved.flatMap(({ key, address }) => (key === fingerprint ? address : []));
  }

  key(provider: Provider): Key | undefined {
    const secret = this.#secret(provider);
    return secret === undefined ? undefined : keyOf(provider, secret, this.#approved(provider), process.env);
  }

  state(provider: Provider): KeyState {
    const from = this.#stored(provider) ? 'app' : secretIn(process.env, provider) ? 'environment' : null;
    return { provider, from, address: usualAddress(provider, process.env), approved: this.#approved(provider) };
  }

  /** Without a secret, removes the stored one. */
  store(provider: Provider, secret?: string): Promise<void> {
    const { [provider]: _old, ...others } = this.#saved.keys;
    this.#saved.keys = secret
      ? { ...others, [provider]: safeStorage.encryptString(secret).toString('base64') }
      : others;
    return this.#save();
  }

  approve(provider: Provider, address: string, approved: boolean): Promise<void> {
    const key = this.#fingerprint(provider);
    const others = this.#saved.approved.filter((one) => one.key !== key || one.address !== address);
    this.#saved.approved = approved ? [...others, { key, address }] : others;
    return this.#save();
  }
}
