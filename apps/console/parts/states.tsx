import type { ReactNode } from 'react';
import { Failure } from '../api/client.ts';
import { language, t } from '../language/language.ts';
import { inJapanese, japaneseGist } from '../language/messages.ts';
import { term } from '../language/term.ts';

export function Notice({
  tone = 'info',
  children,
}: {
  tone?: 'info' | 'good' | 'warn' | 'bad';
  children: ReactNode;
}): ReactNode {
  return (
    <div className={`notice ${tone}`} role={tone === 'bad' ? 'alert' : 'status'}>
      {children}
    </div>
  );
}

export function Empty({ children }: { children: ReactNode }): ReactNode {
  return <p className="empty">{children}</p>;
}

/** A service's own sentence: in Japanese if it is a usual one, or else under the gist of its rule or status. */
export function Said({ text, ...cause }: { text: string; rule?: string; status?: number }): ReactNode {
  if (language() === 'en') return <span className="said">{text}</span>;
  return (
    inJapanese(text) ?? (
      <>
        {(cause.rule ?? cause.status) && japaneseGist(cause)}
        <span className="said original" lang="en">
          {text}
        </span>
      </>
    )
  );
}

export function Warnings({ warnings }: { warnings: string[] }): ReactNode {
  return warnings.map((text) => (
    <Notice key={text} tone="warn">
      <Said text={text} />
    </Notice>
  ));
}

/** What a refusal tells a program or the command line, and a form has a field for. */
const FOR_PROGRAMS = / To close all the same.*| Set cash to.*| \(rule: [a-z-]+\)$/;

export function Fault({ error, retry }: { error: unknown; retry?: () => unknown }): ReactNode {
  if (!(error instanceof Error)) return null;
  const problem =
    error instanceof Failure ? error.problem : { detail: error.message, status: 422, rule: undefined };
  return (
    <Notice tone="bad">
      {problem ? (
        <Said text={problem.detail.replace(FOR_PROGRAMS, '')} rule={problem.rule} status={problem.status} />
      ) : (
        t('The service did not answer.', 'サービスから応答がありません。')
      )}
      {retry && error instanceof Failure && error.isPassing && (
        <button onClick={() => void retry()}>{t('Try again', '再試行')}</button>
      )}
    </Notice>
  );
}

export function Loading(): ReactNode {
  return (
    <p className="loading" role="status">
      {t('Loading…', '読込中…')}
    </p>
  );
}

export interface Query<Data> {
  data: Data | undefined;
  error: unknown;
  refetch: () => unknown;
}

/** A query's three states. A failed refresh hides the old answer, which may no longer be true. */
export function Loaded<Data>({
  query,
  children,
}: {
  query: Query<Data>;
  children: (data: Data) => ReactNode;
}): ReactNode {
  if (query.error) return <Fault error={query.error} retry={query.refetch} />;
  return query.data === undefined ? <Loading /> : children(query.data);
}

const TONES = {
  good: 'in-force paid applied approved up final won open',
  warn: 'in-grace closing waiting running degraded deciding accepted pending reading applying completed checked faults-found',
  bad: 'lapsed refused failed down unpaid bad',
};

export function Status({ of, sense }: { of: string; sense?: string }): ReactNode {
  const [tone = 'neutral'] =
    Object.entries(TONES).find(([, statuses]) => statuses.split(' ').includes(of)) ?? [];
  return <span className={`status ${tone}`}>{term(of, sense)}</span>;
}

/** Without a total, it only shows that work is going on. */
export function Progress({
  label,
  done,
  total,
}: {
  label: ReactNode;
  done?: number;
  total?: number;
}): ReactNode {
  return (
    <label className="progress" role="status">
      <span>{label}</span>
      <progress value={total ? done : undefined} max={total || undefined} />
    </label>
  );
}
