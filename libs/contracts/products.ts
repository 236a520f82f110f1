import { z } from 'zod';
import { fixedAnnuityProduct, variableAnnuityProduct } from './account-products.ts';
import { traditionalProduct } from './insurance-products.ts';

export const product = z
  .discriminatedUnion('plan', [traditionalProduct, fixedAnnuityProduct, variableAnnuityProduct])
  .meta({ id: 'Product' });
export type Product = z.infer<typeof product>;
