import type { ReactNode } from 'react';
import { Link, Redirect, Route, Switch, useLocation } from 'wouter';
import { day } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { NotFound } from '../parts/page.tsx';
import { useMay, useSession } from '../session/session.ts';
import { LanguageButton, SignOutButton } from './signed-out.tsx';
import { SECTIONS } from './sections.ts';

export function Frame(): ReactNode {
  const { subject, roles, today } = useSession();
  const may = useMay();
  const [location] = useLocation();
  const sections = SECTIONS.filter(({ needs }) => may(needs));

  return (
    <div className="frame">
      <a className="skip" href="#content">
        {t('Skip to the content', '本文へ移動')}
      </a>
      <header className="rail">
        <span className="brand">Hoken</span>
        <nav aria-label={t('Sections', 'メニュー')}>
          {sections.map(({ path, title }) => (
            <Link key={path} href={path} aria-current={location.startsWith(path) ? 'page' : undefined}>
              {title()}
            </Link>
          ))}
        </nav>
        <div className="who">
          <strong>{subject}</strong>
          <span>{roles.map((role) => term(role, 'role')).join(', ')}</span>
          <span>{day(today)}</span>
          <LanguageButton />
          <SignOutButton />
        </div>
      </header>
      <main id="content">
        <Switch>
          {sections.map(({ path, View }) => (
            <Route key={path} path={new RegExp(`^${path}(?:/.*)?$`)} component={View} />
          ))}
          <Route path="/">
            <Redirect href={sections[0]?.path ?? '/none'} replace />
          </Route>
          <Route component={NotFound} />
        </Switch>
      </main>
    </div>
  );
}
