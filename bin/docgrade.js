#!/usr/bin/env node
import './node-version.js';
import { existsSync } from 'node:fs';

const bundle = new URL('../dist/cli/main.js', import.meta.url);

if (existsSync(bundle)) {
  import(bundle.href).catch((error) => {
    console.error(error);
    process.exit(1);
  });
} else {
  console.error(
    'This copy of docgrade is not built. In a checkout, run `npm run build`.\n' +
      'An install from a git URL builds with a script, so it must not use --ignore-scripts.',
  );
  process.exitCode = 1;
}
