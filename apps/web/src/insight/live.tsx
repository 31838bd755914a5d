import { Notice } from '../ui/notice.tsx';

/** Options for a query that follows a lab as it happens. */
export const LIVE = { poll: () => 5_000, keepPrevious: true };

export function StaleNotice({ query }: { query: { isRefetchError: boolean } }) {
  if (!query.isRefetchError) return null;
  return (
    <Notice tone="error">
      The server cannot be reached, so these figures are not current. Trying again.
    </Notice>
  );
}
