import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { chmod, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Things on the host that a sandbox must not find. */
export interface HostBait {
  port: number;
  file: string;
  variable: string;
}

export async function withHostBait<T>(work: (bait: HostBait) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), 'docgrade-doctor-'));
  const server = createServer((socket) => socket.destroy());
  const [file, variable] = [join(folder, 'bait'), 'DOCGRADE_DOCTOR_BAIT'];
  process.env[variable] = randomUUID();
  try {
    await Promise.all([
      once(server.listen(0, '127.0.0.1'), 'listening'),
      writeFile(file, ''),
      chmod(folder, 0o755),
    ]);
    return await work({ port: (server.address() as AddressInfo).port, file, variable });
  } finally {
    delete process.env[variable];
    server.close();
    await rm(folder, { recursive: true });
  }
}
