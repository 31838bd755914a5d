import { useState } from 'react';

/** Unsaved edits of a value from the server. They last until that value itself changes. */
export function useEdits<Value>(saved: Value): [Value, (value: Value) => void] {
  const [state, setState] = useState({ saved, edited: saved });
  const current = JSON.stringify(state.saved) === JSON.stringify(saved);
  if (!current) setState({ saved, edited: saved });
  return [current ? state.edited : saved, (edited) => setState({ saved, edited })];
}
