import { profitTestInput, profitTestOutput } from '#contracts';
import type { Message } from '#errors';
import { calculator } from '../calculator.ts';
import { profitModel } from './model.ts';
import { measuresOf, yearlyTables } from './report.ts';
import { sourceTables } from './source-tables.ts';

export const profitTest = calculator({
  name: 'profit-test',
  summary: "A policy's yearly profits and asset shares, with its NPV, IRR and margin under each scenario",
  service: 'pricing',
  input: profitTestInput,
  output: profitTestOutput,
  calculate(input, tables) {
    const { currency, project, sourcesOf } = profitModel(input, tables);
    const projection = project();
    const { warnings, ...base } = measuresOf(projection, input, currency);
    const scenarios = input.scenarios.map(({ name, ...scenario }) => {
      const { warnings: own, ...measures } = measuresOf(
        profitModel(input, tables, scenario).project(),
        input,
        currency,
      );
      warnings.push(...own.map((warning): Message => ({ code: 'warning-in-scenario', name, warning })));
      return { name, ...measures };
    });
    return {
      currency,
      ...base,
      scenarios: scenarios.length > 0 ? [{ name: 'Base', ...base }, ...scenarios] : undefined,
      ...yearlyTables(projection, input, currency),
      ...sourceTables(projection, sourcesOf(projection), input, currency),
      warnings,
    };
  },
});
