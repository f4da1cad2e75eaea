import { unsealed } from './keyring.ts';
import { badUrl, isOn, retryPolicyOf, providerOf, settingsOf, type StoreSettings } from './settings.ts';
import type { ObjectStore, Service } from './store.ts';

type Opener = (address: string, settings: StoreSettings) => Service | Promise<Service>;

const SERVICES: Record<ReturnType<typeof providerOf>, () => Promise<Opener>> = {
  web: async () => (await import('./stores/web.ts')).openWeb,
  s3: async () => (await import('./stores/s3.ts')).openS3,
  gcs: async () => (await import('./stores/google.ts')).openGoogle,
  azure: async () => (await import('./stores/azure.ts')).openAzure,
  hf: async () => (await import('./stores/hugging-face.ts')).openHuggingFace,
};

/** Makes no request. Credentials are looked for only when the first one is signed. */
export async function openStore(sealed: string): Promise<ObjectStore> {
  const address = await unsealed(sealed);
  const settings = settingsOf(address);
  const service = await (await SERVICES[providerOf(address)]())(address, settings);
  if (settings.allow_http && !isOn(settings.allow_http) && service.urlFor(service.key).protocol === 'http:')
    throw badUrl('it leads to an http:// address, and allow_http is off');
  return { service, retryPolicy: retryPolicyOf(settings), address };
}
