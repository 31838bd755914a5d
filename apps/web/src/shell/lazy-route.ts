import type { ComponentType } from 'react';
import type { RouteObject } from 'react-router';

/** A route whose code is fetched on the first visit. An empty path makes it the index. */
export function lazyRoute<Name extends string>(
  path: string,
  name: Name,
  load: () => Promise<Record<NoInfer<Name>, ComponentType>>,
  children?: RouteObject[],
): RouteObject {
  const lazy = async () => ({ Component: (await load())[name] });
  return path ? { path, lazy, children } : { index: true, lazy };
}
