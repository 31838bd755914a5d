import type { Answer, CallInput, Endpoint, Page } from '@docgrade/contract';
import {
  keepPreviousData,
  type UseInfiniteQueryResult,
  type UseQueryResult,
  useInfiniteQuery,
  useQuery,
} from '@tanstack/react-query';
import { api } from './client.ts';

interface Options<Data> {
  enabled?: boolean;
  /** Milliseconds between loads, or false to stop. */
  poll?: (data: Data | undefined) => number | false;
  /** Show the last answer while the next loads, as when a filter changes. */
  keepPrevious?: boolean;
}

function apiKey<E extends Endpoint>(endpoint: E, input: CallInput<E>): unknown[] {
  return ['api', endpoint.path, input.params, input.query];
}

export function useApi<E extends Endpoint>(
  endpoint: E,
  input: CallInput<E> = {},
  { enabled, poll, keepPrevious }: Options<Answer<E>> = {},
): UseQueryResult<Answer<E>> {
  return useQuery<Answer<E>>({
    queryKey: apiKey(endpoint, input),
    queryFn: ({ signal }) => api(endpoint, { ...input, signal }),
    enabled,
    refetchInterval: poll && ((query) => poll(query.state.data)),
    placeholderData: keepPrevious ? (keepPreviousData as never) : undefined,
  });
}

type ItemOf<E extends Endpoint> = Answer<E> extends Page<infer Item> ? Item : never;

async function getPage<E extends Endpoint>(
  endpoint: E,
  input: CallInput<E>,
  cursor: string | undefined,
): Promise<Page<ItemOf<E>>> {
  const query = Object.assign({}, input.query, { cursor });
  return (await api(endpoint, { ...input, query })) as Page<ItemOf<E>>;
}

/** A list that grows by a page at a time. */
export function usePages<E extends Endpoint>(
  endpoint: E,
  input: CallInput<E>,
): UseInfiniteQueryResult<ItemOf<E>[]> {
  return useInfiniteQuery({
    queryKey: [...apiKey(endpoint, input), 'pages'],
    queryFn: ({ pageParam, signal }) => getPage(endpoint, { ...input, signal }, pageParam),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: (page) => page.nextCursor,
    select: ({ pages }) => pages.flatMap((page) => page.items),
  });
}

/** A list to its end. */
export function useWholeList<E extends Endpoint>(
  endpoint: E,
  input: CallInput<E>,
): UseQueryResult<ItemOf<E>[]> {
  return useQuery({
    queryKey: [...apiKey(endpoint, input), 'whole'],
    async queryFn({ signal }) {
      const items: ItemOf<E>[] = [];
      let cursor: string | undefined;
      do {
        const page = await getPage(endpoint, { ...input, signal }, cursor);
        items.push(...page.items);
        cursor = page.nextCursor ?? undefined;
      } while (cursor);
      return items;
    },
  });
}
