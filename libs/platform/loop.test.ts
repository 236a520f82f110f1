import { pino } from 'pino';
import { Background } from './background.ts';
import { SAFETY_NET_MS } from './loop.ts';

const { jest } = import.meta;

let background;
beforeEach(() => {
  jest.useFakeTimers();
  background = new Background(pino({ level: 'silent' }));
});
afterEach(async () => {
  await background.stop();
  jest.useRealTimers();
});

/** Runs a loop whose steps give `results` and then find no work, and returns the time of each step. */
function stepsOf(options, results = []) {
  const [start, times] = [performance.now(), []];
  const step = async () => {
    times.push(performance.now() - start);
    const result = results.shift() ?? false;
    return typeof result === 'function' ? result() : result;
  };
  background.run({ name: String(Math.random()), step, ...options });
  return times;
}

async function changesAt(...times) {
  for (const [index, time] of times.entries()) {
    await jest.advanceTimersByTimeAsync(time - (times[index - 1] ?? 0));
    background.changed();
  }
}

it('rests until the time that a step names, and otherwise until the safety net', async () => {
  const times = stepsOf({}, [true, { againInMs: 700 }]);
  await jest.advanceTimersByTimeAsync(SAFETY_NET_MS + 1000);
  expect(times).toEqual([0, 0, 700, 700 + SAFETY_NET_MS]);
});

it('looks at once after a change, and once more after a burst of them', async () => {
  const [follower, other] = [stepsOf({ afterChangeMs: 1000 }), stepsOf({})];
  await changesAt(5000, 5100, 5200, 5900);
  await jest.advanceTimersByTimeAsync(5000);
  expect([follower, other]).toEqual([[0, 5000, 6000], [0]]);
});

it('looks again after a change that came during its step', async () => {
  const times = stepsOf({ afterChangeMs: 250 }, [() => (background.changed(), false)]);
  await jest.advanceTimersByTimeAsync(5000);
  expect(times).toEqual([0, 250]);
});

it('wakes the others as soon as one runs out of work', async () => {
  const waiting = stepsOf({ afterChangeMs: 1000 });
  stepsOf({ afterChangeMs: 1000 }, [{ againInMs: 100 }, true]);
  await jest.advanceTimersByTimeAsync(5000);
  expect(waiting).toEqual([0, 100]);
});

it('backs off while it fails, whatever changes', async () => {
  const fail = () => Promise.reject(new Error('away'));
  const times = stepsOf({ afterChangeMs: 0 }, [fail, fail]);
  await changesAt(50, 150);
  await jest.advanceTimersByTimeAsync(5000);
  expect(times).toEqual([0, 100, 300]);
});
