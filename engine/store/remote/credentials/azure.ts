// Which of Azure's credentials to ask. `DefaultAzureCredential` is not used, since that probes the metadata service.
import { fromEnvironment, isOn, type StoreSettings } from '../settings.ts';

const identity = () => import('./azure-identity.ts');

export async function azureToken(settings: StoreSettings): Promise<string | undefined> {
  const given = settings.token ?? fromEnvironment('AZURE_STORAGE_TOKEN');
  if (given) return given;
  const clientId = settings.client_id ?? fromEnvironment('AZURE_STORAGE_CLIENT_ID', 'AZURE_CLIENT_ID');
  const tenant = settings.tenant_id ?? fromEnvironment('AZURE_STORAGE_TENANT_ID', 'AZURE_TENANT_ID');
  const secret = settings.client_secret ?? fromEnvironment('AZURE_STORAGE_CLIENT_SECRET', 'AZURE_CLIENT_SECRET');
  if (clientId && tenant && (secret ?? fromEnvironment('AZURE_FEDERATED_TOKEN_FILE'))) {
    const authority = settings.authority_host ?? fromEnvironment('AZURE_AUTHORITY_HOST');
    return (await identity()).fromApplication({ clientId, tenant, secret, authority });
  }
  if (isOn(settings.use_azure_cli ?? fromEnvironment('AZURE_USE_AZURE_CLI'))) return (await identity()).fromCli();
  return fromEnvironment('IDENTITY_ENDPOINT') && (await identity()).fromManagedIdentity(clientId);
}
