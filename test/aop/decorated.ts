import { start } from '../decorators/support.js';

const NAMES =
  'After, AfterReturning, AfterThrowing, Around, Aspect, Async, Before, Component, Order, Pointcut, Retryable';

/** A module in the scanned folder, with the decorators and an array `log` at hand. Its text begins on line 2. */
export function source(text) {
  return `import { ${NAMES} } from 'beanwire/decorators'; export const log: unknown[] = [];\n${text}`;
}

export const SCAN = '<context:component-scan base-package="com.acme"/>';

/** Loads one such module, and gives the context, the module's `log` and the warnings. */
export async function startWith(xml, text, files = {}) {
  const warnings = [];
  const context = await start(
    `${SCAN}<x:export id="log" from="./app/a.ts#log"/>${xml}`,
    { 'app/a.ts': source(text), ...files },
    { onWarning: (warning) => warnings.push(warning) },
  );
  return { context, warnings, log: context.getBean('log') };
}
