import type { DrawnBean, Edge } from './drawing.js';

/** The three lines of a bean's box. */
interface Caption {
  readonly title: string;
  readonly detail: string;
  readonly place: string;
}

type Look = 'plain' | 'abstract' | 'outside' | 'missing';

export const COLOURS: Record<Look, { fill: string; stroke: string }> = {
  plain: { fill: '#eef4fc', stroke: '#5b7fb0' },
  abstract: { fill: '#ffffff', stroke: '#7b8594' },
  outside: { fill: '#f4effa', stroke: '#8a6bb1' },
  missing: { fill: '#fdecea', stroke: '#c62828' },
};

const LONGEST_LINE = 60;
const JAVA_PACKAGE = /^(?:[a-z_]\w*\.){2,}(?=[A-Z][\w$]*(?:#\d+)?$)/;
const ORIGINS = {
  defined: '',
  'parent-context': 'parent context',
  elsewhere: 'defined elsewhere',
  missing: 'missing',
};

export function lookOf({ origin, abstract }: DrawnBean): Look {
  if (origin === 'missing') return 'missing';
  if (origin !== 'defined') return 'outside';
  return abstract ? 'abstract' : 'plain';
}

export function captionOf(bean: DrawnBean): Caption {
  const { name, file, line, factoryMethod } = bean;
  const title = shortName(name);
  const maker = [shortName(bean.class ?? ''), factoryMethod && `${factoryMethod}()`]
    .filter(Boolean)
    .join('.');
  const details = [maker === title.replace(/#\d+$/, '') ? '' : asLine(maker), ...marksOf(bean).map(asLine)];
  return {
    title: asLine(title),
    detail: details.filter(Boolean).join(', '),
    place: file ? asLine(`${file.split('/').at(-1)}:${line}`) : '',
  };
}

export function marksOf(bean: DrawnBean): string[] {
  const marks = [
    bean.scope !== 'singleton' && bean.scope,
    bean.lazy && 'lazy',
    bean.abstract && 'abstract',
    bean.factoryBean && !bean.class?.endsWith('FactoryBean') && 'FactoryBean',
    ORIGINS[bean.origin],
  ];
  return marks.filter((mark): mark is string => Boolean(mark));
}

export function labelOf({ through }: Edge): string {
  return asLine(through);
}

/** Leaves out a Java package, or a module's path. */
function shortName(name: string): string {
  return name.replace(JAVA_PACKAGE, '').replace(/^\.{1,2}\/.*#(?!default$|\d+$)(?=[^#]+(?:#\d+)?$)/, '');
}

/** One line of visible characters, of a width that a box can have. */
function asLine(text: string): string {
  const visible = text
    .replace(/\r?\n/g, '↵')
    .replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}\p{Zl}\p{Zp}\uFFFE\uFFFF]/gu, '\uFFFD');
  const characters = [...visible];
  if (characters.length <= LONGEST_LINE) return visible;
  return `${characters.slice(0, LONGEST_LINE / 2 - 1).join('')}…${characters.slice(-LONGEST_LINE / 2).join('')}`;
}
