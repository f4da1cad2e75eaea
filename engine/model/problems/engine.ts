import type { Wording } from './wording.ts';

export type EngineProblem =
  | { kind: 'cancelled' }
  | { kind: 'engine-stopped' }
  | { kind: 'cannot-launch'; reason: string }
  | { kind: 'unfinished-install'; script: string }
  | { kind: 'refused-message'; detail: string }
  | { kind: 'unexpected'; detail: string };

export const engineWording: Wording<EngineProblem> = {
  cancelled: () => 'Cancelled.',
  'engine-stopped': () => 'The engine stopped before it had finished; it may have run out of memory.',
  'cannot-launch': ({ reason }) => `The app cannot start: ${reason}.`,
  'unfinished-install': ({ script }) =>
    `Polars is not fully installed. As the user who installed Skimsheet, run: node "${script}"`,
  'refused-message': ({ detail }) => `A request was refused: ${detail}.`,
  unexpected: ({ detail }) => `Something unexpected went wrong: ${detail}`,
};
