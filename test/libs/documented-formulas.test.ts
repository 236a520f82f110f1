import { RuleTester } from 'eslint';
import { documentedFormulas } from '../../scripts/documented-formulas.js';

new RuleTester().run('documented-formulas', documentedFormulas, {
  valid: [
    '/** In years. */ export function term() {}',
    '/** In years. */ export const term = () => 1;',
    'export const MONTHS = 12;',
    'function inner() {}',
  ],
  invalid: [
    'export function term() {}',
    'export const term = () => 1;',
    'export class Term {}',
    '// In years.\nexport function term() {}',
    '/** */ export function term() {}',
  ].map((code) => ({ code, errors: 1 })),
});
