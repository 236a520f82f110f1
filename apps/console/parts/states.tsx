import type { ReactNode } from 'react';
import { Failure } from '../api/client.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { describeError } from './describe-error.ts';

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

/** A service's own sentence, which may have several lines. It comes in the language that the request asked for. */
export function Said({ text }: { text: string }): ReactNode {
  return <span className="said">{text}</span>;
}

export function Warnings({ warnings }: { warnings: string[] }): ReactNode {
  if (warnings.length === 0) return null;
  return (
    <Notice tone="warn">
      {warnings.map((text) => (
        <div key={text}>
          <Said text={text} />
        </div>
      ))}
    </Notice>
  );
}

export function Fault({ error, retry }: { error: unknown; retry?: () => unknown }): ReactNode {
  if (!(error instanceof Error)) return null;
  return (
    <Notice tone="bad">
      <Said text={describeError(error)} />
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
  warn: 'in-grace closing waiting running degraded deciding accepted pending reading applying completed checked faults-found warning not-collected',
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
