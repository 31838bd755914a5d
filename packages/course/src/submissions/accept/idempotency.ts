import { Refusal } from '@docgrade/contract';
import { z } from 'zod';
import type { Receipt } from './arrival.ts';

/** An earlier upload with the same sender, exercise and idempotency key. */
export const twinSchema = z.object({ id: z.string(), codeHash: z.string() });

export function answerRepeat(twin: z.infer<typeof twinSchema>, codeHash: string): Receipt | Refusal {
  if (twin.codeHash === codeHash) return { id: twin.id, attempt: null };
  return new Refusal(
    409,
    'idempotency-key-reused',
    'This Idempotency-Key was used for other code. Send a new key.',
  );
}
