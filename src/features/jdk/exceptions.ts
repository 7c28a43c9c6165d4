import type { ClassRegistry } from '../../classes/class-registry.js';

/** JavaScript has no checked exceptions, so every `Error` is an instance of these. */
const GENERAL = ['java.lang.Throwable', 'java.lang.Exception', 'java.lang.RuntimeException'];
const SPECIFIC = [
  'java.lang.Error',
  'java.lang.IllegalArgumentException',
  'java.lang.IllegalStateException',
  'java.lang.UnsupportedOperationException',
  'java.io.IOException',
];

export function registerExceptions(classes: ClassRegistry): void {
  for (const className of [...GENERAL, ...SPECIFIC]) {
    const name = className.replace(/.*\./, '');
    class Exception extends Error {
      override name = name;

      constructor(message?: string, cause?: unknown) {
        super(message, cause === undefined ? undefined : { cause });
      }

      getMessage(): string {
        return this.message;
      }
    }
    Object.defineProperty(Exception, 'name', { value: name });
    if (GENERAL.includes(className)) {
      Object.defineProperty(Exception, Symbol.hasInstance, {
        value: (value: unknown) => value instanceof Error,
      });
    }
    classes.register(className, Exception, { params: { 'message?': 'string', 'cause?': 'unknown' } });
  }
}
