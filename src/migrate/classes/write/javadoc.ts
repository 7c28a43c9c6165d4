// Turns Javadoc, which is HTML, into TSDoc, which is Markdown. The lines break where they did.
const ENTITIES = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'", nbsp: ' ' }));
const PREFORMATTED = /<pre\b[^<>]*>([^]*?)<\/pre>/i;
const INLINE_TAG = /\{@(\w+)\s*((?:[^{}]|\{[^{}]*\})*)\}/;
const LINK = /<a\s[^<>]*?href=["']?([^\s"'<>]+)[^<>]*>([^<]*)<\/a>/;
const MARKUP = new RegExp(String.raw`${INLINE_TAG.source}|${LINK.source}|<(\/?)([a-z]\w*)\b[^<>]*>`, 'gi');

/** What the opening and the closing tag of an element become. Other angle brackets are text, as in `List<Pet>`. */
const ELEMENTS: [RegExp, string, string][] = [
  [/^(code|tt)$/, '`', '`'],
  [/^(b|strong)$/, '**', '**'],
  [/^(i|em)$/, '_', '_'],
  [/^(p|ul|ol|dl|table|blockquote|div|h\d)$/, '\n\n', '\n\n'],
  [/^(li|dt|tr)$/, '\n- ', ''],
  [/^(td|th|dd)$/, ' ', ' '],
  [/^(br|hr)$/, '\n', ''],
  [/^(a|span|font|u|sup|sub|var|cite|tbody|thead|caption)$/, '', ''],
];

/** The lines of the comment, without its stars. They are not yet safe to put into one. */
export function tsdocOf(javadoc: string | undefined): string[] {
  if (!javadoc) return [];
  const text = javadoc
    .slice('/**'.length, -'*/'.length)
    .replace(/\r\n?|[\u2028\u2029]/g, '\n')
    .replace(/^[ \t]*\*+ ?|\*+$/gm, '');
  const parts = text.split(PREFORMATTED).map((part, index) => (index % 2 === 0 ? prose(part) : code(part)));
  const whole = parts.filter(Boolean).join('\n\n');
  return whole ? whole.split('\n').map((line) => line.trimEnd()) : [];
}

function code(html: string): string {
  const bare = html.replace(/^\s*\{@code\b([^]*)\}\s*$/, '$1').replace(/<\/?code>/gi, '');
  return ['```', withoutEntities(bare).replace(/^\s*\n|\s+$/g, ''), '```'].join('\n');
}

function prose(html: string): string {
  const tagged = html
    .replace(/^[ \t]+/gm, '')
    .replace(/^@param\s+<(\w+)>/gm, '@typeParam $1')
    .replace(/^@(param|typeParam)[ \t]+(\S+)[ \t]+(?:- )?(?=\S)/gm, '@$1 $2 - ')
    .replace(/^@return\b/gm, '@returns')
    .replace(/^@exception\b/gm, '@throws');
  return withoutEntities(tagged.replace(MARKUP, markdownOf))
    .replace(/^[ \t]+|[ \t]+$/gm, '')
    .replace(/\n{3,}/g, '\n\n')
    .replace(/^(- .*)\n\n(?=- )/gm, '$1\n')
    .trim();
}

function markdownOf(whole: string, ...groups: (string | undefined)[]): string {
  const [tag, content = '', address, label, closing, element = ''] = groups;
  if (tag) return inlineTag(tag, content.trim());
  if (address) return `[${label}](${address})`;
  // A lone capital is a type parameter.
  const found = /^[A-Z]$/.test(element) && !/^[PB]$/.test(element) ? undefined : elementNamed(element);
  return found ? found[closing ? 2 : 1] : whole;
}

function elementNamed(name: string): (typeof ELEMENTS)[number] | undefined {
  return ELEMENTS.find(([pattern]) => pattern.test(name.toLowerCase()));
}

/** A link becomes text, since what it leads to may not be imported. */
function inlineTag(tag: string, content: string): string {
  if (tag === 'inheritDoc') return '{@inheritDoc}';
  if (tag === 'return') return `Returns ${content}.`;
  if (tag === 'code') return `\`${content}\``;
  if (!tag.startsWith('link') && tag !== 'value') return content;
  const [, target = '', label] = /^([^\s(]*(?:\([^)]*\))?)\s*([^]*)$/.exec(content) ?? [];
  return label || (target && `\`${target.replace(/^#/, '').replace('#', '.')}\``);
}

function withoutEntities(html: string): string {
  return html.replace(/&(?:#(\d{2,4})|(\w+));/g, (whole, number: string | undefined, name: string) => {
    if (number === undefined) return ENTITIES.get(name) ?? whole;
    const character = String.fromCharCode(Number(number));
    return /[\p{Cc}\u2028\u2029]/u.test(character) ? ' ' : character;
  });
}
