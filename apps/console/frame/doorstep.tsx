import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { chooseLanguage, language, t } from '../language/language.ts';
import { Notice } from '../parts/states.tsx';
import { hasProvider, signOut, startSignIn } from '../session/sign-in.ts';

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
export function Doorstep({ children }: { children: ReactNode }): ReactNode {
  return (
    <main className="doorstep">
      <h1>Hoken</h1>
      {children}
      <LanguageButton />
    </main>
  );
}

export function SignedOut({ fault }: { fault: string | undefined }): ReactNode {
  const start = useMutation({ mutationFn: startSignIn });
  const reason = start.error?.message ?? fault;
  return (
    <Doorstep>
      <p>
        {t(
          'You are not signed in, or your session has ended.',
          'ログインしていないか、有効期限が切れました。',
        )}
      </p>
      {reason && <Notice tone="bad">{reason}</Notice>}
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
    </Doorstep>
  );
}
