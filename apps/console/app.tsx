import { type ReactNode, useSyncExternalStore } from 'react';
import { Router } from 'wouter';
import { api } from './api/client.ts';
import { BASE, currentToken, watchToken } from './api/sign-in.ts';
import { Frame } from './frame/frame.tsx';
import { PlainPage, SignOutButton, SignedOut } from './frame/signed-out.tsx';
import { setTimeZone } from './language/format.ts';
import { language, watchLanguage } from './language/language.ts';
import { Loaded } from './parts/states.tsx';
import { SessionContext } from './session/session.ts';

export function App({ signInFault }: { signInFault: Error | undefined }): ReactNode {
  const chosen = useSyncExternalStore(watchLanguage, language);
  const token = useSyncExternalStore(watchToken, currentToken);
  return (
    <Router base={BASE} key={chosen}>
      {token === undefined ? <SignedOut fault={signInFault} /> : <SignedIn key={token} />}
    </Router>
  );
}

function SignedIn(): ReactNode {
  const query = api.useQuery('get', '/v1/session', {}, { refetchInterval: 60_000 });
  if (!query.data)
    return (
      <PlainPage>
        <Loaded query={query}>{() => null}</Loaded>
        {query.isError && <SignOutButton />}
      </PlainPage>
    );
  setTimeZone(query.data.timeZone);
  return (
    <SessionContext value={query.data}>
      <Frame />
    </SessionContext>
  );
}
