import { availableParallelism, EOL } from 'node:os';
import { getHeapStatistics } from 'node:v8';
import type { ClassRegistry } from '../../classes/class-registry.js';
import { defineEntry } from '../../classes/members.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { currentEnvironment } from '../../environment/current.js';
import { each, gives } from '../support/shapes.js';
import { toJavaString } from './java-text.js';

/** Not the stream itself, which may be a socket that could be told to connect. */
function printStream(name: 'stdout' | 'stderr'): object {
  const print = (value: unknown): void => void process[name].write(toJavaString(value));
  return Object.freeze({ print, println: (value: unknown = '') => print(toJavaString(value) + EOL) });
}

/** The system properties are those of the context that calls. There is no `exit`, and no `exec`. */
export const System = {
  out: printStream('stdout'),
  err: printStream('stderr'),
  currentTimeMillis: Date.now,
  nanoTime: () => Math.round(performance.now() * 1e6),
  lineSeparator: () => EOL,

  getenv(name?: string): Map<string, string | undefined> | string | null {
    const variables = currentEnvironment()?.getSystemEnvironment() ?? process.env;
    if (name === undefined) return new Map(Object.entries(variables));
    return Object.hasOwn(variables, name) ? (variables[name] ?? null) : null;
  },

  getProperties(): Record<string, string> {
    const environment = currentEnvironment();
    if (environment) return environment.getSystemProperties();
    throw new BeansError('invalid-option', 'system properties belong to a context, and none is calling');
  },

  getProperty(key: string, defaultValue: string | null = null): string | null {
    return System.getProperties()[key] ?? defaultValue;
  },

  setProperty(key: string, value: string): string | null {
    const previous = System.getProperty(key);
    defineEntry(System.getProperties(), key, value);
    return previous;
  },

  clearProperty(key: string): string | null {
    const previous = System.getProperty(key);
    delete System.getProperties()[key];
    return previous;
  },
};

class Runtime {
  static getRuntime(): Runtime {
    return new Runtime();
  }

  availableProcessors(): number {
    return availableParallelism();
  }

  maxMemory(): number {
    return getHeapStatistics().heap_size_limit;
  }

  totalMemory(): number {
    return getHeapStatistics().total_heap_size;
  }

  freeMemory(): number {
    return this.totalMemory() - getHeapStatistics().used_heap_size;
  }
}

export function registerSystem(classes: ClassRegistry): void {
  classes.register('java.lang.System', System, {
    methods: {
      ...each('currentTimeMillis nanoTime', gives('int')),
      lineSeparator: gives('string'),
      getenv: { params: { 'name?': 'string' } },
      getProperties: gives('java.util.Properties'),
      getProperty: gives('string', { key: 'string', 'def?': 'string' }),
      setProperty: gives('string', { key: 'string', value: 'string' }),
      clearProperty: gives('string', { key: 'string' }),
    },
  });
  classes.register('java.lang.Runtime', Runtime, {
    methods: {
      getRuntime: gives('java.lang.Runtime'),
      ...each('availableProcessors maxMemory totalMemory freeMemory', gives('int')),
    },
  });
}
