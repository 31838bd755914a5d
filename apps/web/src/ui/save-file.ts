import type { CallInput, Endpoint } from '@docgrade/contract';
import { api } from '../api/client.ts';

export function saveFile(name: string, content: Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  // Safari reads the address some time after the click.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Fetches before saving, so that a refusal is shown as a message and not saved as the file. */
export async function download<E extends Endpoint & { response: 'file' }>(
  name: string,
  endpoint: E,
  input: CallInput<E>,
): Promise<void> {
  const response = (await api(endpoint, input)) as Response;
  saveFile(name, await response.blob());
}
