import { MutationCache, QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { InvariantError } from '#errors';
import { Failure } from './api/client.ts';
import { signIn, signInError } from './api/sign-in.ts';
import { App } from './app.tsx';
import { watchLanguage } from './language/language.ts';

const root = document.getElementById('root');
if (!root) throw new InvariantError('The page has no root element.');

const queries: QueryClient = new QueryClient({
  defaultOptions: {
    queries: {
      // A figure left over from an earlier visit must never be read out as today's.
      gcTime: 0,
      refetchOnWindowFocus: false,
      networkMode: 'always',
      retry: (failures, error) => failures < 2 && error instanceof Failure && error.isPassing,
    },
    mutations: { networkMode: 'always' },
  },
  mutationCache: new MutationCache({ onSuccess: () => void queries.invalidateQueries() }),
});

// Notes and reasons come from the services in the reader's language.
watchLanguage(() => void queries.invalidateQueries());

const signInFault = await signIn().then(() => undefined, signInError);

createRoot(root).render(
  <StrictMode>
    <QueryClientProvider client={queries}>
      <App signInFault={signInFault} />
    </QueryClientProvider>
  </StrictMode>,
);
