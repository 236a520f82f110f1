import type { CalendarDate } from '#actuarial';

/** The only source of today's date. */
export class Clock {
  private readonly dates: Intl.DateTimeFormat;

  constructor(
    timeZone: string,
    readonly now: () => Date = () => new Date(),
  ) {
    this.dates = new Intl.DateTimeFormat('en-US', {
      timeZone,
      year: 'numeric',
      month: '2-digit',
      day: '2-digit',
    });
  }

  today(): CalendarDate {
    return this.dates.format(this.now()).replace(/(\d+)\/(\d+)\/(\d+)/, '$3-$1-$2');
  }
}
