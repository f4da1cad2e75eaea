import { ADDRESS_WANTED, addressOf, PROVIDER_NAMES, type Provider } from '../engine/model/llm.ts';
import type { Step } from '../engine/model/recipe.ts';
import { UsageError, within, type Flags } from './flags.ts';

/** What the command line says about LLM columns. */
export interface LlmFlags {
  allowed?: boolean;
  /** The addresses that were typed with their provider, and so may have its key. */
  approved?: { provider: Provider; address: string }[];
  /** The steps that were typed, whose `base_url`s count likewise. */
  typed?: Step[];
}

const LLM_FLAGS: Flags<LlmFlags> = {
  'allow-llm': {
    help: 'Let .llm columns send the rows that have no saved answer',
    set: (flags: LlmFlags, on: boolean) => void (flags.allowed = on),
  },
  'send-key': {
    value: 'PROVIDER=URL',
    help: `Let the key of ${PROVIDER_NAMES.join(', ')} go to this base_url`,
    set(flags: LlmFlags, text: string) {
      const provider = PROVIDER_NAMES.find((name) => text.startsWith(`${name}=`));
      const address = provider && addressOf(provider, text.slice(provider.length + 1));
      if (!address) throw new UsageError(`needs one of ${PROVIDER_NAMES.join(', ')}, then =, then ${ADDRESS_WANTED}`);
      (flags.approved ??= []).push({ provider, address });
    },
  },
};

export const LLM_GROUP = within((output: { llm?: LlmFlags }) => (output.llm ??= {}), LLM_FLAGS);
