import type { Session } from '../../schemas/requests.js';
import { request } from './api.js';
import { Atom, usePart } from './atom.js';

const PATH = 'api/v1/session';

/** Undefined until the server has answered. */
export const session = new Atom<Session | undefined>(undefined);

export async function refreshSession(): Promise<void> {
  const answer = await request<Session>(PATH).catch(() => undefined);
  if (answer) session.set(answer.body);
}

export async function signIn(token: string): Promise<void> {
  session.set((await request<Session>(PATH, 'POST', { token })).body);
}

export async function signOut(): Promise<void> {
  await request(PATH, 'DELETE');
  await refreshSession();
}

export function useIsOperator(): boolean {
  return usePart(session, (current) => current?.roles.includes('operator') ?? false);
}
