import type { Container } from '../factory/container.js';

export function getMessage(
  _container: Container,
  code: string,
  _args?: readonly unknown[] | null,
  _localeOrDefault?: string | Intl.Locale | null,
  _locale?: string | Intl.Locale,
): string {
  return code;
}
