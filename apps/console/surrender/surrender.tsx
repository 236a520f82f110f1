import type { ReactNode } from 'react';
import { Route, Switch } from 'wouter';
import { t } from '../language/language.ts';
import { fromPath, path } from '../parts/address.ts';
import { Page } from '../parts/page.tsx';
import { PolicySearch } from '../policies/search.tsx';
import { BindingQuote } from './binding-quote.tsx';
import { Quote } from './quote.tsx';
import { BindingStatement, EstimateStatement } from './statement.tsx';

export function Surrender(): ReactNode {
  return (
    <Switch>
      <Route path="/surrender/:number/quotes/:id/statement">{({ id }) => <BindingStatement id={id} />}</Route>
      <Route path="/surrender/:number/quotes/:id">{({ id }) => <BindingQuote id={id} />}</Route>
      <Route path="/surrender/:number/statement">
        {({ number }) => <EstimateStatement policyNumber={fromPath(number)} />}
      </Route>
      <Route path="/surrender/:number">
        {({ number }) => <Quote key={number} policyNumber={fromPath(number)} />}
      </Route>
      <Route>
        <Page
          title={t('Surrender', '解約')}
          about={t('Find the policy to quote.', '試算する契約を検索してください。')}
        >
          <PolicySearch hrefOf={(number) => path`/surrender/${number}`} />
        </Page>
      </Route>
    </Switch>
  );
}
