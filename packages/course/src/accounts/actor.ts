/** Whoever is calling. */
export interface Actor {
  userId: string;
  name: string;
  isAdmin: boolean;
}
