import type { Wording } from './wording.ts';

/** `site` is a host and its port. Nothing here may hold a URL's user part or query, or a server's own words. */
interface Answer {
  file: string;
  site: string;
  status: number;
  /** The store's name for the error, such as `SignatureDoesNotMatch`. */
  code?: string;
}

export type RemoteProblem =
  | ({ kind: 'remote-refused'; advice: string } & Answer)
  | ({ kind: 'remote-missing' } & Answer)
  | ({ kind: 'remote-failed' } & Answer)
  | ({ kind: 'remote-withheld' } & Answer)
  | { kind: 'remote-not-shared'; file: string; site: string }
  | { kind: 'sign-in-page'; file: string }
  | { kind: 'remote-timeout'; file: string; site: string; seconds: number }
  | { kind: 'remote-dropped'; file: string; site: string }
  | { kind: 'remote-unreachable'; site: string; reason: string }
  | { kind: 'remote-garbled'; file: string; site: string; reason: string }
  | { kind: 'remote-changed'; file: string }
  | { kind: 'unsure-length'; file: string; site: string }
  | { kind: 'bad-url'; reason: string }
  | { kind: 'bad-credentials'; service: string; reason: string }
  | { kind: 'declined-recipe'; file: string }
  | { kind: 'untrusted-recipe'; file: string; wants: string[] }
  | { kind: 'far-reaching-recipe'; file: string; wants: string[] };

const stated = ({ status, code }: Answer): string => (code ? `${status} ${code}` : String(status));

export const remoteWording: Wording<RemoteProblem> = {
  'remote-refused': (answer) =>
    `${answer.site} refused access to “${answer.file}” (${stated(answer)}). ${answer.advice}`,
  'remote-missing': (answer) => `“${answer.file}” does not exist at ${answer.site} (${stated(answer)}).`,
  'remote-failed': (answer) => `${answer.site} answered with an error for “${answer.file}” (${stated(answer)}).`,
  'remote-withheld': (answer) =>
    `${answer.site} answered without sending “${answer.file}” (${stated(answer)}). ` +
    'It may still be preparing the file. Try again later, or download it in your browser.',
  'remote-not-shared': ({ file, site }) =>
    `${site} did not hand over “${file}”. Use the whole link to one file that is shared with anyone who has the link, ` +
    'or download the file in your browser.',
  'sign-in-page': ({ file }) =>
    `“${file}” gave a sign-in page in place of a table. Sign in with your browser, download the file there, and open that.`,
  'remote-timeout': ({ file, site, seconds }) => `“${file}” timed out: ${site} sent nothing for ${seconds} s.`,
  'remote-dropped': ({ file, site }) => `The connection to ${site} dropped before all of “${file}” had passed.`,
  'remote-unreachable': ({ site, reason }) => `${site} cannot be reached: ${reason}.`,
  'remote-garbled': ({ file, site, reason }) => `The answer of ${site} for “${file}” cannot be used: ${reason}.`,
  'remote-changed': ({ file }) => `“${file}” changed on the server while it was being read.`,
  'unsure-length': ({ file, site }) =>
    `${site} marks neither the length nor the end of “${file}”, so rows may be missing if the connection dropped.`,
  'bad-url': ({ reason }) => `The URL cannot be used: ${reason}.`,
  'bad-credentials': ({ service, reason }) => `The ${service} credentials cannot be used: ${reason}.`,
  'declined-recipe': ({ file }) => `“${file}” was not opened, because you did not allow what it asks for.`,
  'untrusted-recipe': ({ file, wants }) =>
    `“${file}” wants the network. ${wants.join(' ')} Pass --trust-recipe to allow that.`,
  'far-reaching-recipe': ({ file, wants }) =>
    `“${file}” wants files outside its own folder. ${wants.join(' ')} Pass --trust-recipe to allow that.`,
};
