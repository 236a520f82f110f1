import type { Command } from 'commander';
import type { Substandard } from '#actuarial';
import { decimal } from './action.ts';

export function withSubstandardOptions(command: Command): Command {
  return command
    .option('--extra-per-thousand <amount>', 'an extra premium a year, for each 1,000 of the sum', decimal)
    .option('--rating <multiplier>', 'of mortality, like 1.5', decimal)
    .option('--reduced-benefit <shares>', 'of the death benefit by policy year, like 0.3,0.6', (text) =>
      text.split(',').map(decimal),
    );
}

export function substandardOf({
  extraPerThousand,
  rating,
  reducedBenefit,
}: Substandard): Substandard | undefined {
  return (extraPerThousand ?? rating ?? reducedBenefit) === undefined
    ? undefined
    : { extraPerThousand, rating, reducedBenefit };
}

export function describeSubstandard({
  extraPerThousand,
  rating,
  reducedBenefit,
}: Substandard = {}): string[] {
  return [
    extraPerThousand && `extra premium ${extraPerThousand} per 1,000`,
    rating && `rated ×${rating}`,
    reducedBenefit && `death benefit reduced to ${reducedBenefit.join('/')}`,
  ].filter((part) => typeof part === 'string');
}
