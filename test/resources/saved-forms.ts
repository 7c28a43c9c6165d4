// The ways in which editors save an XML file.

const declaring = (encoding, text) => `<?xml version="1.0" encoding="${encoding}"?>\n${text}`;
const utf16le = (text) => Buffer.from(text, 'utf16le');
const ASTRAL = 'é中😀';

/** Node can't encode these, so the bytes of the word are given. */
function legacy(encoding, word, hex) {
  const bytes = Buffer.from(hex, 'hex').toString('latin1');
  const save = (text) => Buffer.from(declaring(encoding, text).replaceAll(word, bytes), 'latin1');
  return { name: encoding, word, save };
}

function unicode(name, encoding, encode) {
  return { name, word: ASTRAL, save: (text) => encode(declaring(encoding, text)) };
}

/** `save` puts one line before the text. The only characters outside ASCII that it takes are those of `word`. */
export const FORMS = [
  unicode('UTF-8', 'UTF-8', (text) => text),
  unicode('UTF-8 with a mark', 'utf-8', (text) => `\ufeff${text}`),
  unicode('UTF-16LE with a mark', 'UTF-16', (text) => utf16le(`\ufeff${text}`)),
  unicode('UTF-16BE with a mark', 'UTF-16', (text) => utf16le(`\ufeff${text}`).swap16()),
  unicode('UTF-16LE', 'UTF-16LE', utf16le),
  unicode('UTF-16BE', 'UTF-16BE', (text) => utf16le(text).swap16()),
  unicode('CRLF', 'UTF-8', (text) => text.replaceAll('\n', '\r\n')),
  unicode('CR', 'UTF-8', (text) => text.replaceAll('\n', '\r')),
  unicode('UTF-16 with CRLF', 'UTF-16', (text) => utf16le(`\ufeff${text.replaceAll('\n', '\r\n')}`)),
  legacy('windows-1252', '€é“', '80e993'),
  legacy('ISO-8859-1', 'éñü', 'e9f1fc'),
  // The last character of each ends in the byte of a backslash.
  legacy('GBK', '中文乗', 'd6d0cec4815c'),
  legacy('Shift_JIS', '日本表', '93fa967b955c'),
  {
    name: 'a DOCTYPE',
    word: ASTRAL,
    save: (text) => `<!DOCTYPE beans PUBLIC "-//SPRING//DTD BEAN 2.0//EN" "spring-beans-2.0.dtd">\n${text}`,
  },
  {
    name: 'an internal entity',
    word: ASTRAL,
    // The reference is as long as the word, so no column moves.
    save: (text) => `<!DOCTYPE beans [<!ENTITY ab "${ASTRAL}">]>\n${text.replaceAll(ASTRAL, '&ab;')}`,
  },
];
