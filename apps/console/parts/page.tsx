import { type ReactNode, useEffect, useRef } from 'react';
import { Link } from 'wouter';
import { t } from '../language/language.ts';
import { Empty } from './states.tsx';

export function Page({
  title,
  about,
  actions,
  children,
}: {
  title: string;
  about?: ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null);
  // Keyboard and screen reader users start a new page at its heading, unless it has put them in a field.
  useEffect(() => {
    if (!document.activeElement?.closest('main')) heading.current?.focus({ preventScroll: true });
    document.title = `${title} · Hoken`;
    scrollTo(0, 0);
  }, [title]);
  return (
    <>
      <div className="page-head">
        <h1 ref={heading} tabIndex={-1}>
          {title}
        </h1>
        <div className="about">{about}</div>
        <div className="actions">{actions}</div>
      </div>
      {children}
    </>
  );
}

export function Panel({
  title,
  actions,
  children,
}: {
  title: string;
  actions?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <section className="panel">
      <div className="panel-head">
        <h2>{title}</h2>
        <div className="actions">{actions}</div>
      </div>
      {children}
    </section>
  );
}

/** Side by side where there is room. `narrowFirst` gives the second part more of it. */
export function Columns({
  narrowFirst,
  children,
}: {
  narrowFirst?: boolean;
  children: ReactNode;
}): ReactNode {
  return <div className={narrowFirst ? 'columns narrow-first' : 'columns'}>{children}</div>;
}

export function Tabs({ tabs }: { tabs: { href: string; title: string; current: boolean }[] }): ReactNode {
  return (
    <nav className="tabs" aria-label={t('Views', '表示の切替')}>
      {tabs.map(({ href, title, current }) => (
        <Link key={href} href={href} aria-current={current ? 'page' : undefined}>
          {title}
        </Link>
      ))}
    </nav>
  );
}

export function NotFound(): ReactNode {
  return (
    <Page title={t('Not available', '表示できません')}>
      <Empty>
        {t(
          'There is no such page, or your role may not use it.',
          'ページが存在しないか、利用する権限がありません。',
        )}
      </Empty>
    </Page>
  );
}
