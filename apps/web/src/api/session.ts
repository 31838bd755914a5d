import { endpoints, type Me, type User } from '@docgrade/contract';
import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import { createContext, use } from 'react';
import { api, hasStatus, queryClient, SESSION_KEY } from './client.ts';

function forgetData(): void {
  queryClient.removeQueries({ predicate: ({ queryKey }) => queryKey[0] !== SESSION_KEY[0] });
}

async function findMe(): Promise<Me | null> {
  const me = await api(endpoints.getMe).catch((error: unknown) => {
    if (hasStatus(error, 401)) return null;
    throw error;
  });
  // Another tab may have signed in as someone else.
  const before = queryClient.getQueryData<Me | null>(SESSION_KEY);
  if (before && before.user.id !== me?.user.id) forgetData();
  return me;
}

/** Null when nobody is signed in. */
export function useSession(): UseQueryResult<Me | null> {
  return useQuery({ queryKey: SESSION_KEY, queryFn: findMe, staleTime: 10_000 });
}

/** Drops all that was loaded for the person before, as lab machines are shared. */
export function switchSession(me: Me | null): void {
  forgetData();
  queryClient.setQueryData(SESSION_KEY, me);
}

export const UserContext = createContext<User | null>(null);

export function useUser(): User {
  const user = use(UserContext);
  if (!user) throw new Error('useUser is for pages that need a session.');
  return user;
}
