import { captionOf, lookOf, marksOf } from '../captions.js';
import type { DrawnBean, Edge } from '../drawing.js';
import { html } from './dom.js';

/** The beans that have every word in a name, class, file or mark. Those whose names fit best come first. */
export function search(beans: readonly DrawnBean[], query: string): DrawnBean[] {
  const wanted = query.trim().toLowerCase();
  const words = wanted.split(/\s+/);
  const namesOf = (bean: DrawnBean): string[] =>
    [bean.name, ...(bean.aliases ?? [])].map((name) => name.toLowerCase());
  const fit = (bean: DrawnBean): number => {
    const names = [...namesOf(bean), captionOf(bean).title.toLowerCase()];
    return names.includes(wanted) ? 2 : Number(names.some((name) => name.includes(wanted)));
  };
  const found = beans.filter((bean) => {
    const text = [...namesOf(bean), bean.class, bean.file, ...marksOf(bean)].join(' ').toLowerCase();
    return words.every((word) => text.includes(word));
  });
  const fits = new Map(found.map((bean) => [bean, fit(bean)]));
  return found.sort((a, b) => fits.get(b)! - fits.get(a)!);
}

export function listItem(bean: DrawnBean, note = captionOf(bean).detail): HTMLElement {
  const attributes = { class: lookOf(bean), title: bean.name, 'data-bean': bean.id };
  return html('li', {}, html('button', attributes, captionOf(bean).title, html('small', {}, note)));
}

export function detailsOf(
  bean: DrawnBean,
  edges: readonly Edge[],
  beans: Map<string, DrawnBean>,
): HTMLElement[] {
  const details = Object.entries({
    Class: bean.class,
    'Factory method': bean.factoryMethod,
    Kind: [bean.scope === 'singleton' && bean.scope, ...marksOf(bean)].filter(Boolean).join(', '),
    Aliases: bean.aliases?.join(', '),
    'Defined at': bean.file && `${bean.file}:${bean.line}`,
  });
  const section = (heading: string, near: 'from' | 'to', far: 'from' | 'to'): HTMLElement[] => {
    const items = edges
      .filter((edge) => edge[near] === bean.id)
      .map((edge) => listItem(beans.get(edge[far])!, edge.through));
    return [html('h3', {}, `${heading} (${items.length})`), html('ul', { 'aria-label': heading }, ...items)];
  };
  return [
    html('h2', {}, bean.name),
    html(
      'dl',
      {},
      ...details.flatMap(([term, detail]) => (detail ? [html('dt', {}, term), html('dd', {}, detail)] : [])),
    ),
    ...section('Needs', 'from', 'to'),
    ...section('Needed by', 'to', 'from'),
  ];
}
