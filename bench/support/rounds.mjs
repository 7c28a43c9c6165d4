import { median } from './statistics.mjs';

export const ROUNDS = 11;

/** Results are kept, so that the optimiser can't leave out the making of them. */
export const kept = Array.from({ length: 1024 }, () => ({}));

/** The median round's nanoseconds for one repetition. */
export async function timeRounds(repetitions, round) {
  const times = [];
  for (let count = 0; count < ROUNDS; count++) {
    const began = performance.now();
    await round(repetitions);
    times.push(((performance.now() - began) * 1e6) / repetitions);
  }
  return median(times);
}
