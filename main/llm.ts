// Every approval for LLMs is given in a system dialog, which the page can neither draw nor answer.
import { app, BrowserWindow, clipboard } from 'electron';
import type { KeyChange, LlmHostCalls } from '../engine/model/llm-calls.ts';
import { isSecret, secretFor } from '../engine/model/llm-keys.ts';
import { ADDRESS_WANTED, addressOf, hostOf, PROVIDER_NAMES, PROVIDERS, type KeyState } from '../engine/model/llm.ts';
import { explain, ProblemError } from '../engine/model/problem.ts';
import { counted, numeral } from '../engine/model/problems/wording.ts';
import { confirms } from './dialogs.ts';
import { canProtect, KeyRing } from './llm-keys.ts';

const keyRing = (): Promise<KeyRing> => KeyRing.load(app.getPath('userData'));

function agrees(message: string, detail: string, yes: string): boolean {
  const [window] = BrowserWindow.getAllWindows();
  return window !== undefined && confirms(window, message, detail, yes);
}

type Allowing = LlmHostCalls['allowLlm'];

export async function allowLlm({
  provider,
  address,
  model,
  rows,
  unanswered,
}: Allowing['ask']): Promise<Allowing['reply']> {
  const { label, address: own } = PROVIDERS[provider];
  const secret = secretFor((await keyRing()).key(provider), address);
  if (secret === undefined && address === own) throw new ProblemError({ kind: 'llm-no-key', provider });
  const detail = [
    `Their text goes to the model “${model}”${address.startsWith('http:') ? ', unencrypted' : ''}.`,
    secret === undefined ? 'No key is sent.' : `Your ${label} key is sent, and each request may cost money.`,
    rows < unanswered ? `This is a trial: the other ${numeral(unanswered - rows)} wait until you ask for them.` : '',
  ];
  const yes = `Send ${counted(rows, 'Row')}`;
  if (!agrees(`Send ${counted(rows, 'row')} to ${hostOf(address)}?`, detail.join(' ').trim(), yes)) return null;
  return secret === undefined ? {} : { key: { secret, addresses: [address] } };
}

export const allowBlanks = (unanswered: LlmHostCalls['allowBlanks']['ask']): boolean =>
  agrees(
    explain({ kind: 'llm-unanswered', ...unanswered }),
    'Their cells would be exported as blanks. To get the answers first, cancel, and send the rows from the bar under the table.',
    'Export with Blanks',
  );

export const allowForgetting = (): boolean =>
  agrees(
    'Delete all saved LLM answers?',
    'This affects every recipe, and the command line. Asking for them again may cost money.',
    'Delete Answers',
  );

async function make(change: KeyChange, ring: KeyRing): Promise<void> {
  const { provider } = change;
  const { label } = PROVIDERS[provider];
  if ('address' in change) {
    const address = addressOf(provider, change.address);
    if (!address) throw new ProblemError({ kind: 'bad-option', option: 'base_url', reason: `needs ${ADDRESS_WANTED}` });
    if (change.to === 'revoke') return ring.approve(provider, address, false);
    if (!ring.key(provider)) throw new ProblemError({ kind: 'llm-no-key', provider });
    const detail = `Whoever runs ${address} could then use the key at your cost. A local server such as Ollama needs none.`;
    if (agrees(`Let your ${label} key go to ${hostOf(address)}?`, detail, 'Approve Address'))
      await ring.approve(provider, address, true);
  } else if (change.to === 'remove') {
    if (agrees(`Remove your ${label} key?`, 'It stays valid at the provider.', 'Remove Key'))
      await ring.store(provider);
  } else {
    if (!canProtect()) throw new ProblemError({ kind: 'llm-no-keychain', provider });
    const detail =
      'Copy the key now, if you have not yet. It is encrypted by this system’s keychain, and the clipboard is cleared.';
    if (!agrees(`Take your ${label} key from the clipboard?`, detail, 'Take Key')) return;
    const secret = clipboard.readText().trim();
    if (!isSecret(secret)) throw new ProblemError({ kind: 'llm-no-key-copied' });
    await ring.store(provider, secret);
    clipboard.clear();
  }
}

export async function changeKeys(change: KeyChange | null): Promise<KeyState[]> {
  const ring = await keyRing();
  if (change) await make(change, ring);
  return PROVIDER_NAMES.map((provider) => ring.state(provider));
}
