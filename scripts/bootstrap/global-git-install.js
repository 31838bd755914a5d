import { lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './project.js';

/**
 * For `npm install -g git+URL`, npm prepares a temporary clone with a second `npm install`, which inherits
 * `-g` by mistake and replaces the destination with a link to that clone. The package would be unpacked
 * through the link and deleted with the clone, so this puts a real folder back.
 *
 * `bundleDependencies` in package.json is the other half: npm unpacks a package that bundles anything
 * before its dependencies, which would otherwise be written to the destination during the swap.
 * That in turn makes npm forget that ssh2's `cpu-features` is optional, and fail where there is no
 * compiler, unless package.json lists it under `optionalDependencies` too.
 */
export function undoLinkToTemporaryClone() {
  const { _PACOTE_NO_PREPARE_: preparingClone, npm_config_global_prefix: prefix } = process.env;
  if (!preparingClone || !prefix) return;
  const destination = join(prefix, 'lib', 'node_modules', 'docgrade');
  if (!lstatSync(destination, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  if (realpathSync(destination) !== ROOT) return;
  unlinkSync(destination);
  mkdirSync(destination);
}
