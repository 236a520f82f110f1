import type { CalendarDate } from '#actuarial';
import { date } from '#contracts';
import type { Settings } from './settings/environment.ts';
import { readSecretFile } from './settings/secrets.ts';
import { validateSetting } from './settings/settings.ts';

const DAY_WATCH_MS = 500;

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

  /** Reads the date again and again, since a rehearsal's can change at any time. Returns the way to stop. */
  onNewDay(listener: () => void): () => void {
    const read = (): CalendarDate | undefined => {
      try {
        return this.today();
      } catch {
        // The listener's work meets the same fault, and reports it.
        return undefined;
      }
    };
    let day = read();
    const timer = setInterval(() => {
      const before = day;
      day = read();
      if (day !== before) listener();
    }, DAY_WATCH_MS);
    return () => clearInterval(timer);
  }
}

/** For rehearsals: with HOKEN_TODAY_FILE set, today is whatever date that file holds. */
export function clockFor({ HOKEN_TIME_ZONE: zone, HOKEN_TODAY_FILE: file }: Settings): Clock {
  if (file === undefined) return new Clock(zone);
  return new Clock(
    'UTC',
    () =>
      new Date(
        `${validateSetting(date, readSecretFile(file, 'HOKEN_TODAY_FILE'), 'HOKEN_TODAY_FILE')}${new Date().toISOString().slice(10)}`,
      ),
  );
}
