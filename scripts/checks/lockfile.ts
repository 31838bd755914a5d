/** A lockfile that names a registry would send everyone to the mirror of whoever wrote it. */
export function checkLockfile(text: string): string[] {
  const { packages } = JSON.parse(text) as { packages: Record<string, { resolved?: string }> };
  return Object.entries(packages)
    .filter(([, { resolved }]) => resolved?.includes('://'))
    .map(([path]) => `package-lock.json: ${path} names a host. Run \`npm install\` to write the file again.`);
}
