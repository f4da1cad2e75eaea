import { AwsV4Signer } from 'aws4fetch';
import { createHash } from 'node:crypto';
import { ProblemError } from '../../../model/problem.ts';
import { awsKeys, awsProfile } from '../credentials/aws.ts';
import { remembered } from '../credentials/lease.ts';
import { bodyOf, type Request } from '../exchange.ts';
import { endpointOf, fromEnvironment, isOn, plainName, splitStoreUrl, type StoreSettings } from '../settings.ts';
import { urlUnder, type UploadPart, type Service, type Writer } from '../store.ts';
import { escapeXml, parseXml } from '../xml.ts';
import { listBucket } from './bucket-listing.ts';

function writerFor(base: () => string, settings: StoreSettings): Writer {
  const { server_side_encryption: cipher, sse_kms_key_id: kmsKey } = settings;
  const encryption = {
    ...(cipher && { 'x-amz-server-side-encryption': cipher }),
    ...(kmsKey && { 'x-amz-server-side-encryption-aws-kms-key-id': kmsKey }),
  };
  const condition = (overwrite: boolean): Request['headers'] =>
    overwrite || settings.conditional_put === 'disabled' ? {} : { 'if-none-match': '*' };
  return {
    async whole(client, key, body, overwrite) {
      const headers = { ...encryption, ...condition(overwrite) };
      await client.call(() => ({ method: 'PUT', url: urlUnder(base(), key), headers, body }));
    },
    async inParts(client, key, overwrite) {
      const started = await client.call(() => ({
        method: 'POST',
        url: urlUnder(base(), key, { uploads: '' }),
        headers: encryption,
        body: Buffer.alloc(0),
      }));
      const uploadId = (await parseXml(started.text)).textOf('UploadId');
      if (!uploadId) throw client.garbled(started.site, 'it names no upload');
      const url = urlUnder(base(), key, { uploadId });
      const parts: string[] = [];
      async function put({ body, index }: UploadPart): Promise<void> {
        const partUrl = urlUnder(base(), key, { partNumber: String(index + 1), uploadId });
        const { etag = '' } = (await client.call(() => ({ method: 'PUT', url: partUrl, body }))).headers;
        parts[index] = `<Part><PartNumber>${index + 1}</PartNumber><ETag>${escapeXml(etag)}</ETag></Part>`;
      }
      async function complete(): Promise<void> {
        const body = Buffer.from(`<CompleteMultipartUpload>${parts.join('')}</CompleteMultipartUpload>`);
        const reply = await client.send(() => ({ method: 'POST', url, headers: condition(overwrite), body }));
        const result = await parseXml((await bodyOf(reply)).toString());
        // The status is sent before the parts are joined, so a failure comes as a 200 too. It is retried as a 500 is.
        if (result.all('CompleteMultipartUploadResult').length > 0) return;
        const code = result.textOf('Code')?.match(/^[A-Za-z]{1,60}$/)?.[0];
        const status = code === 'PreconditionFailed' ? 412 : 500;
        throw new ProblemError({ kind: 'remote-failed', file: client.file, site: reply.site, status, code });
      }
      return { put, finish: (last) => put(last).then(() => client.retrying(complete)), undo: url };
    },
  };
}

export async function openS3(address: string, settings: StoreSettings): Promise<Service> {
  const { root, authority, key } = splitStoreUrl(address);
  const bucket = plainName(authority, 'bucket');
  const anonymous = isOn(settings.skip_signature ?? fromEnvironment('AWS_SKIP_SIGNATURE'));
  const profile = await awsProfile(settings);
  const given =
    settings.endpoint ??
    fromEnvironment('AWS_ENDPOINT_URL_S3', 'AWS_ENDPOINT_URL', 'AWS_ENDPOINT') ??
    profile.endpoint_url;
  const endpoint = given && endpointOf(given, 'endpoint_url');
  const named = settings.region ?? fromEnvironment('AWS_REGION', 'AWS_DEFAULT_REGION') ?? profile.region;
  let region = plainName(named ?? 'us-east-1', 'region');

  function base(): string {
    // As in Polars, an endpoint for virtual-hosted requests has the bucket in it already.
    if (endpoint) return isOn(settings.virtual_hosted_style_request) ? endpoint : `${endpoint}/${bucket}`;
    const host = `s3.${region}.amazonaws.com${region.startsWith('cn-') ? '.cn' : ''}`;
    // A name with a dot would not match the certificate.
    return /^[a-z\d-]+$/.test(bucket) ? `https://${bucket}.${host}` : `https://${host}/${bucket}`;
  }

  const keys = remembered(() => awsKeys(settings, region));
  return {
    credentials: anonymous ? undefined : 'AWS',
    root,
    key,
    urlFor: (name) => urlUnder(base(), name),
    async sign(request) {
      const found = anonymous ? undefined : await keys();
      if (!found) return undefined;
      const digest = createHash('sha256').update(request.body ?? '');
      const headers = {
        ...request.headers,
        'x-amz-content-sha256': digest.digest('hex'),
        ...(isOn(settings.request_payer) && { 'x-amz-request-payer': 'requester' }),
      };
      const { method = 'GET', url } = request;
      const signer = () => new AwsV4Signer({ ...found, method, url: url.href, headers, service: 's3', region });
      // The signer's own error would quote the key.
      const signed = await Promise.resolve()
        .then(() => signer().sign())
        .catch(() => {
          const reason = 'a key holds a character that cannot be sent';
          throw new ProblemError({ kind: 'bad-credentials', service: 'AWS', reason });
        });
      return { ...request, headers: Object.fromEntries(signed.headers) };
    },
    region: () => region,
    relocate({ 'x-amz-bucket-region': real }) {
      if (typeof real === 'string' && /^[a-z\d-]+$/.test(real)) region = real;
    },
    list: (client, prefix) => listBucket(client, base, prefix),
    writer: writerFor(base, settings),
  };
}
