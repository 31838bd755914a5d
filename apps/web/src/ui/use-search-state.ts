import { useSearchParams } from 'react-router';

type Changes = Record<string, string | undefined>;

/**
 * State that lives in the address, so that it can be linked to and survives a reload.
 * With `push`, the back button undoes the change.
 */
export function useSearchState(): [Changes, (changes: Changes, options?: { push: boolean }) => void] {
  const [params, setParams] = useSearchParams();
  const state: Changes = Object.fromEntries(params);
  return [
    state,
    (changes, options) => {
      const kept = Object.entries({ ...state, ...changes }).filter(
        (entry): entry is [string, string] => !!entry[1],
      );
      setParams(kept, { replace: !options?.push, preventScrollReset: true, flushSync: true });
    },
  ];
}
