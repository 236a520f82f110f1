import type { ReactNode } from 'react';
import { Imports } from '../imports/imports.tsx';
import { t } from '../language/language.ts';
import { MonthEnd } from '../month-end/month-end.tsx';
import { Overview } from '../overview/overview.tsx';
import { Policies } from '../policies/policies.tsx';
import { Pricing } from '../pricing/pricing.tsx';
import type { ApiRoute } from '../session/session.ts';
import { Listings } from '../settlements/listings.tsx';
import { Sales } from '../settlements/sales.tsx';
import { Surrender } from '../surrender/surrender.tsx';

export interface Section {
  path: string;
  title: () => string;
  /** It is shown to those who may call this route. */
  needs: ApiRoute;
  View: () => ReactNode;
}

export const SECTIONS: Section[] = [
  { path: '/overview', title: () => t('Overview', '概況'), needs: 'get /v1/policy/summary', View: Overview },
  { path: '/policies', title: () => t('Policies', '契約'), needs: 'get /v1/policies', View: Policies },
  {
    path: '/surrender',
    title: () => t('Surrender', '解約'),
    needs: 'get /v1/surrender-values/{policyNumber}',
    View: Surrender,
  },
  {
    path: '/pricing',
    title: () => t('Pricing', '商品・料率'),
    needs: 'post /v1/premium-quotes',
    View: Pricing,
  },
  {
    path: '/month-end',
    title: () => t('Month-end', '月次決算'),
    needs: 'get /v1/valuations',
    View: MonthEnd,
  },
  { path: '/sales', title: () => t('Settlements', '保険買取'), needs: 'get /v1/sales', View: Sales },
  { path: '/listings', title: () => t('Bidding', '入札'), needs: 'get /v1/listings', View: Listings },
  { path: '/imports', title: () => t('Import', '取込'), needs: 'post /v1/imports', View: Imports },
];
