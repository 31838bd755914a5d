/** Slow to import, and harmless to import ahead of the code that asks for them. */
const PRELOADABLE =
  `abc argparse asyncio calendar collections contextlib copy csv dataclasses datetime decimal
  enum fractions functools inspect json logging numpy pandas pathlib pickle pprint random re sqlite3 statistics
  string textwrap tomllib typing unittest unittest.mock uuid zoneinfo`.split(/\s+/);

const IMPORT = /^(?:import|from) ([\w.]+)/gm;

/** The modules that these sources import, which the runner can import once for all runs of a submission. */
export function modulesToPreload(sources: string[]): string[] {
  const imported = new Set(sources.flatMap((source) => [...source.matchAll(IMPORT)].map(([, name]) => name)));
  return PRELOADABLE.filter((name) => imported.has(name));
}
