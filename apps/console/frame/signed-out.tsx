import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { hasProvider, signInError, signOut, startSignIn } from '../api/sign-in.ts';
import { chooseLanguage, language, t } from '../language/language.ts';
import { Fault } from '../parts/states.tsx';

export function LanguageButton(): ReactNode {
  const other = language() === 'ja' ? 'en' : 'ja';
  return (
    <button className="plain" lang={other} onClick={() => chooseLanguage(other)}>
      {t('日本語', 'English')}
    </button>
  );
}

export function SignOutButton(): ReactNode {
  return (
    <button className="plain" onClick={() => void signOut()}>
      {t('Sign out', 'ログアウト')}
    </button>
  );
}

/** What stands in for the console until someone is signed in. */
export function PlainPage({ children }: { children: ReactNode }): ReactNode {
  return (
    <main className="plain-page">
      <h1>Hoken</h1>
      {children}
      <LanguageButton />
    </main>
  );
}

export function SignedOut({ fault }: { fault: Error | undefined }): ReactNode {
  const start = useMutation({ mutationFn: startSignIn });
  return (
    <PlainPage>
      <p>
        {t(
          'You are not signed in, or your session has ended.',
          'ログインしていないか、有効期限が切れました。',
        )}
      </p>
      <Fault error={start.error ? signInError(start.error) : fault} />
      {hasProvider() ? (
        <button className="primary" onClick={() => start.mutate()}>
          {t('Sign in', 'ログイン')}
        </button>
      ) : (
        <p>
          {t(
            'This command prints a link that signs you in: ',
            '次のコマンドでログイン用のリンクを表示できます。',
          )}
          <code>hoken console</code>
        </p>
      )}
    </PlainPage>
  );
}
