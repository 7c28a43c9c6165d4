const ENTITIES: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', nbsp: ' ' };
const MARKUP = /\{@(\w+)\s*((?:[^{}]|\{[^{}]*\})*)\}|<\/?[a-z][^<>]*>|&(\w+);/gi;

/** The first sentence of a Javadoc comment, as plain text. */
export function summaryOf(comment: string | undefined): string | undefined {
  if (!comment) return undefined;
  const [description = ''] = comment
    .slice(3, -2)
    .replace(/^[ \t]*\*+|\*+$/gm, '')
    .split(/^[ \t]*@\w/m);
  const paragraphs = description.split(/<(?:p|pre|ul|ol|h\d)\b[^<>]*>/i).map(plainText);
  const text = paragraphs.find(Boolean);
  return text && (/^.*?(?:(?<!\b(?:e\.g|i\.e))\.(?= )|。)/.exec(text)?.[0] ?? text);
}

function plainText(html: string): string {
  const text = html.replace(
    MARKUP,
    (whole, tag: string | undefined, content: string, entity: string | undefined) => {
      if (entity) return Object.hasOwn(ENTITIES, entity) ? ENTITIES[entity]! : whole;
      if (!tag) return '';
      if (tag === 'return') return `Returns ${plainText(content)}.`;
      if (!tag.startsWith('link')) return content;
      const [, target = '', label] = /^([^\s(]*(?:\([^)]*\))?)\s*([^]*)$/.exec(content) ?? [];
      return label || target.replace(/^#/, '').replace('#', '.');
    },
  );
  return text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
}
