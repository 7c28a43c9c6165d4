// Text from a user's file must not steer the terminal. Nor may it begin a line, which a CI runner could take for a command.

const TAB = '    ';

/** Replaces every control character but the line feed. A tab has no fixed width, so it becomes spaces. */
export function printable(text: string): string {
  return text
    .replaceAll('\t', TAB)
    .replaceAll('\r\n', '\n')
    .replace(/(?!\n)[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu, '\uFFFD');
}

/** Shows a line break as `\n`. */
export function printableLine(text: string): string {
  return printable(text.replace(/\r\n?|\n/g, '\\n'));
}

/** For a message that may have several lines, as an application's errors do. Each further line gets a gutter. */
export function printableMessage(text: string): string {
  return printable(text).replaceAll('\n', '\n  | ');
}
