// Old syntax only, so that an old Node gets as far as the message.
const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);

if (!(major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19))) {
  console.error(
    `docgrade needs Node.js 20.19, or 22.12 or later, and this is ${process.versions.node}.\n` +
      'Install the current LTS release from https://nodejs.org and try again.',
  );
  process.exit(1);
}
if (process.platform === 'win32') {
  console.error('docgrade does not run on Windows itself. Run `wsl --install`, and start it inside WSL.');
  process.exit(1);
}
