import type { Prisma } from '../generated/client.ts';
import { badCursor } from '../store/page.ts';
import type { Reader } from '../store/store.ts';

/** Those who follow a person in a list that is ordered by name and then id. */
export async function usersAfter(store: Reader, id: string | undefined): Promise<Prisma.UserWhereInput> {
  if (id === undefined) return {};
  const last = await store.db.user.findUnique({ where: { id }, select: { name: true } });
  if (!last) throw badCursor();
  return { OR: [{ name: { gt: last.name } }, { name: last.name, id: { gt: id } }] };
}
