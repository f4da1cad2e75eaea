import { badOption } from '../model/problem.ts';

/** A decoder for the read option `encoding`. Unless it is `lossy`, it throws at bytes that are not in the encoding. */
export function textDecoder(encoding: string, lossy: boolean) {
  try {
    return new TextDecoder(encoding, { fatal: !lossy });
  } catch {
    throw badOption('encoding', `names “${encoding}”, which is not a known encoding`);
  }
}
