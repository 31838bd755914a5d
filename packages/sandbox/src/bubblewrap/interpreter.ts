import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { promisify } from 'node:util';
import { zipSync } from 'fflate';
import { z } from 'zod';
import { messageOf, RUNNER_PATH, unavailable } from '../launcher.ts';
import { findPythons } from './find-python.ts';

export interface Interpreter {
  executable: string;
  /** The files and folders that it needs. */
  paths: string[];
  fingerprint: string;
  /** The runner's bytecode as a zip. Piped into each sandbox, it needs no cache folder and no permissions. */
  runner: Uint8Array;
}

// Some builds ship no bytecode, and a sandbox cannot write any: the imports at the end do it once.
const DESCRIBE = `
import sys
if sys.version_info < (3, 9) or sys.implementation.name != "cpython":
    sys.exit("It is not CPython 3.9 or later.")
import importlib.util, json, marshal, os, site
folder, target = sys.argv[1:]
modules = {}
for name in sorted(os.listdir(folder)):
    if name.endswith(".py"):
        with open(os.path.join(folder, name), "rb") as source:
            code = compile(source.read(), target + "/" + name, "exec")
        modules[name + "c"] = (importlib.util.MAGIC_NUMBER + bytes(12) + marshal.dumps(code)).hex()
packages = [path for path in site.getsitepackages() if os.path.isdir(path)]
paths = [os.path.join(prefix, name) for prefix in (sys.prefix, sys.base_prefix) for name in ("lib", "lib64", "pyvenv.cfg")]
print(json.dumps({
    "executable": sys.executable,
    "paths": [path for path in paths if os.path.exists(path)] + packages,
    "identity": [sys.version, sys.prefix] + sorted(name for path in packages for name in os.listdir(path) if name != "__pycache__"),
    "modules": modules,
}))
for name in "ast asyncio dataclasses datetime decimal doctest pathlib random tempfile typing unittest.mock".split():
    spec = importlib.util.find_spec(name.partition(".")[0])
    if spec and spec.cached and not os.path.exists(spec.cached):
        __import__(name)
`;

const descriptionSchema = z.object({
  executable: z.string(),
  paths: z.array(z.string()),
  identity: z.array(z.string()),
  modules: z.record(z.string(), z.string()),
});

export async function describeInterpreter(command: string, runnerDir: string): Promise<Interpreter> {
  try {
    const script = ['-I', '-c', DESCRIBE, runnerDir, RUNNER_PATH];
    const { stdout } = await promisify(execFile)(command, script, { timeout: 60_000, maxBuffer: 2 ** 24 });
    if (!stdout.startsWith('{')) throw new Error('It did not answer as Python would.');
    const { executable, paths, identity, modules } = descriptionSchema.parse(JSON.parse(stdout));
    const files = Object.entries(modules).map(([name, hex]) => [name, Buffer.from(hex, 'hex')]);
    return {
      executable,
      paths,
      fingerprint: createHash('sha256').update(identity.join('\n')).digest('hex').slice(0, 16),
      runner: zipSync(Object.fromEntries(files), { level: 0 }),
    };
  } catch (error) {
    const { code, stderr } = error as { code?: unknown; stderr?: string };
    const cause =
      code === 'ENOENT' ? 'There is no such program.' : stderr?.trim() || messageOf(error).split('\n')[0];
    throw unavailable(`bubblewrap cannot use "${command}" as its Python. ${cause}`);
  }
}

/** Opens the newest Python that works, and says which were passed over. */
export async function openNewestPython<T>(
  open: (command: string) => Promise<T>,
  report: (line: string) => void,
): Promise<T> {
  const failures: string[] = [];
  for (const command of findPythons(process.env)) {
    try {
      const opened = await open(command);
      for (const failure of failures) report(`Using ${command} instead of ${failure}`);
      return opened;
    } catch (error) {
      failures.push(`${command}. ${messageOf(error)}`);
    }
  }
  const remedy = 'Install one (sudo apt-get install python3), or set DOCGRADE_PYTHON to its path.';
  const tried = failures.slice(0, 1).map((failure) => `The newest is ${failure}`);
  throw unavailable([`No working CPython 3.9 or later was found. ${remedy}`, ...tried].join('\n'));
}
