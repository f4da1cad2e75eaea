// What every outgoing connection shares, whatever its protocol: the time that it gets, and whom it trusts.
import { readFileSync } from 'node:fs';
import { setDefaultAutoSelectFamilyAttemptTimeout } from 'node:net';
import type { SecureContext } from 'node:tls';
import { APP_RUNTIME } from '../app-runtime.ts';

// Node abandons each address of a host but the last after 250 ms, which is less than a round trip to a distant one.
// This also leaves time to send a lost first packet again.
setDefaultAutoSelectFamilyAttemptTimeout(2500);

/** Electron has `getCACertificates`, and so has Node from 22.15. */
type Tls = typeof import('node:tls') & { getCACertificates?: (from: 'default' | 'system') => string[] };

const CERTIFICATE = /-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g;
const UNKNOWN_ISSUER = /^(UNABLE_TO_(VERIFY_LEAF|GET_ISSUER)|(DEPTH_ZERO_)?SELF_SIGNED|CERT_UNTRUSTED)/;

/** As in OpenSSL, a file that cannot be read adds nothing. */
function certificatesIn(path: string | undefined): string[] {
  try {
    return (path && readFileSync(path, 'latin1').match(CERTIFICATE)) || [];
  } catch {
    return [];
  }
}

let trusted: { file?: string; context?: SecureContext } | undefined;

/**
 * Node's own certificate authorities, the system's, and those in `SSL_CERT_FILE`. Gives nothing where Node's are all.
 * The packaged app has no `NODE_EXTRA_CA_CERTS`: the fuse against `NODE_OPTIONS` removes it before our code runs.
 */
export async function trustedAuthorities(): Promise<SecureContext | undefined> {
  const tls: Tls = await import('node:tls');
  const { SSL_CERT_FILE: file, NODE_EXTRA_CA_CERTS: extra } = process.env;
  if (trusted && trusted.file === file) return trusted.context;
  const added = [...(tls.getCACertificates?.('system') ?? []), ...certificatesIn(file)];
  const own = tls.getCACertificates?.('default') ?? [...tls.rootCertificates, ...certificatesIn(extra)];
  const ca = [...new Set([...own, ...added].map((certificate) => certificate.trim()))];
  trusted = { file, context: added.length > 0 ? tls.createSecureContext({ ca }) : undefined };
  return trusted.context;
}

export const hasUnknownIssuer = (code: string): boolean => UNKNOWN_ISSUER.test(code);

/** Why a server's certificate was refused, and what mends that. Gives nothing for the code of any other error. */
export function certificateFault(code: string): string | undefined {
  if (hasUnknownIssuer(code))
    return (
      'its certificate comes from an authority that is not trusted. If that is your company’s, ' +
      (APP_RUNTIME ? 'have its certificate added to this computer’s trusted ones, or ' : '') +
      'set SSL_CERT_FILE to a PEM file that holds it, and start Skimsheet again'
    );
  if (code === 'CERT_HAS_EXPIRED' || code === 'CERT_NOT_YET_VALID')
    return 'its certificate is not valid today. Check this computer’s clock, or ask the server’s owner to renew it';
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID')
    return 'its certificate is for another name. Use the server’s full name, as its owner gives it';
  return /CERT|^INVALID_(CA|PURPOSE)$/.test(code)
    ? `its certificate is not valid (${code}). Tell the server’s owner`
    : undefined;
}
