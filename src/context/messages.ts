import { asBeansError, BeansError } from '../diagnostics/beans-error.js';
import type { Container } from '../factory/container.js';
import { runSync, type Steps } from '../factory/creation/task.js';
import { hasMethod } from '../factory/planning/hooks.js';

export const MESSAGE_SOURCE = 'messageSource';

type MessageSource = Record<'getMessage', (...args: unknown[]) => unknown>;

/** The bean `messageSource` of a context that defines none. */
class NoMessages {
  getMessage(code: string, args?: readonly unknown[] | null, ...rest: unknown[]): string {
    if (rest.length > 1) return withPlainArguments(rest[0] as string, args ?? []);
    const hint = `define a bean named "${MESSAGE_SOURCE}"`;
    throw new BeansError('no-such-message', `there is no message "${code}"`, { hint });
  }
}

/** As on Spring, there is always a bean `messageSource` to refer to. */
export function addDefaultMessageSource(container: Container): void {
  if (container.locate(MESSAGE_SOURCE)) return;
  container.singletons.add(MESSAGE_SOURCE, new NoMessages());
  container.singletons.defaults.add(MESSAGE_SOURCE);
}

/** Takes `(code, args, locale)` or `(code, args, defaultMessage, locale)`, and passes them on in the same form. */
export function getMessage(
  container: Container,
  code: string,
  args?: readonly unknown[] | null,
  localeOrDefault?: string | Intl.Locale | null,
  locale?: string | Intl.Locale,
): string {
  const source = runSync(container, messageSourceOf(container)) ?? new NoMessages();
  const hasDefault = locale !== undefined;
  try {
    const rest = hasDefault ? [localeOrDefault, locale] : [localeOrDefault];
    return source.getMessage(code, args, ...rest) as string;
  } catch (error) {
    throw asBeansError(error, `getting the message "${code}"`);
  }
}

/** The bean `messageSource` of a container or else of its nearest ancestor, linked to the next one up. */
function* messageSourceOf(container: Container): Steps<MessageSource | undefined> {
  const inherited = container.parent && (yield* messageSourceOf(container.parent));
  if (
    container.locate(MESSAGE_SOURCE)?.container !== container ||
    container.singletons.defaults.has(MESSAGE_SOURCE)
  )
    return inherited;
  const source = yield* container.beans.get(MESSAGE_SOURCE);
  if (!hasMethod(source, 'getMessage')) {
    const { location } = container.definitions.get(MESSAGE_SOURCE) ?? {};
    throw new BeansError('unknown-method', `"${MESSAGE_SOURCE}" has no method getMessage`, { location });
  }
  const isOrphan = hasMethod(source, 'getParentMessageSource') && !source.getParentMessageSource();
  if (inherited && isOrphan && hasMethod(source, 'setParentMessageSource')) {
    source.setParentMessageSource(inherited);
  }
  return source;
}

/** `MessageFormat` is loaded with the message sources, so without one only `{0}` and its like are filled in. */
function withPlainArguments(message: string, args: readonly unknown[]): string {
  if (args.length === 0) return message;
  return message?.replace(/\{(\d+)}/g, (place, index) => (index < args.length ? String(args[index]) : place));
}
