import { isDeepStrictEqual } from 'node:util';
import type { FileFact } from './file-facts.js';
import { statsOf } from './places.js';
import { type Answer, answerOf, askDisk, filesBetween, type Probe } from './probes.js';

export type Snapshot = ReadonlyMap<string, Answer>;

/** The files as the last attempt saw them. */
export class SeenFiles {
  probes: ReadonlyMap<string, Probe> = new Map();
  #seen: Snapshot = new Map();
  #knownFacts = new WeakSet<FileFact>();
  /** When the probes were last taken over, by the clock of files. */
  #since = now();

  snapshot(): Snapshot {
    return new Map([...this.probes].map(([key, probe]) => [key, askDisk(probe)]));
  }

  changedIn(snapshot: Snapshot): string[] {
    const files = [...this.probes].flatMap(([key, probe]) =>
      filesBetween(probe, this.#seen.get(key)!, snapshot.get(key)!),
    );
    return [...new Set(files)].toSorted();
  }

  /** An attempt is about to read the files in this state. */
  accept(snapshot: Snapshot): void {
    this.#seen = snapshot;
    this.#since = now();
  }

  /** Takes over what has been read since. The `disturbed` files were written to meanwhile. Tells if any probe is new. */
  follow(probes: ReadonlyMap<string, Probe>, disturbed: ReadonlySet<string>): boolean {
    const seen = new Map<string, Answer>();
    const hasNew = [...probes.keys()].some((key) => !this.#seen.has(key));
    for (const [key, probe] of probes) {
      const earlier = this.#seen.get(key);
      const isSure = earlier !== undefined && !disturbed.has(probe.path);
      seen.set(key, isSure ? earlier : this.#oldestAnswer(probe, earlier));
      for (const fact of probe.facts) this.#knownFacts.add(fact);
    }
    [this.probes, this.#seen, this.#since] = [probes, seen, now()];
    return hasNew;
  }

  /** The attempt may have seen several states of a file. Any that is out of date calls for another attempt. */
  #oldestAnswer(probe: Probe, earlier: Answer | undefined): Answer {
    const current = askDisk(probe);
    const told = probe.facts.filter((fact) => !this.#knownFacts.has(fact)).map(answerOf);
    const answers = [earlier ?? this.#asItWas(probe, current), ...told];
    return answers.find((answer) => !isDeepStrictEqual(answer, current)) ?? current;
  }

  /** A file that was written while it was being loaded may have been read before or after, so it counts as changed. */
  #asItWas(probe: Probe, answer: Answer): Answer {
    const isOlder = (path: string): boolean => {
      const changedAt = statsOf(path)?.ctimeMs ?? 0;
      return changedAt < this.#since || changedAt > now();
    };
    if (typeof answer === 'object') return answer.filter(isOlder);
    return typeof answer === 'boolean' || isOlder(probe.path) ? answer : 'unknown';
  }
}

/** Files' times have fractions of a millisecond, which `Date.now()` cuts off. */
function now(): number {
  return Date.now() + 1;
}
