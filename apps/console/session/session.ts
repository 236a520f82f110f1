import { createContext, useContext } from 'react';
import { InvariantError } from '#errors';
import type { Answer } from '../api/client.ts';
import { ROLES_BY_ROUTE } from '../generated/routes.ts';

export type ApiRoute = keyof typeof ROLES_BY_ROUTE;
type Session = Answer<'/v1/session'>;

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new InvariantError('Nobody is signed in.');
  return session;
}

/** Only decides what to show. The services check every request themselves. */
export function useMay(): (route: ApiRoute) => boolean {
  const { roles } = useSession();
  return (route) => ROLES_BY_ROUTE[route].some((role) => roles.includes(role));
}
