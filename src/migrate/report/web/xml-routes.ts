// The routes that Spring files declare: handler mappings, beans that are named by a path, and mvc: elements.
import { addTo } from '../../../collections/maps.js';
import { attributeOf, childrenNamed, isBeansElement, splitNames } from '../../../reader/attributes.js';
import { elementsIn, shortNameOf, type XmlElement } from '../../../reader/element.js';
import type { Route } from './route.js';

const MAPPING_PROPERTIES = new Set(['mappings', 'urlMap']);

export function xmlRoutes(roots: readonly XmlElement[]): Route[] {
  const elements = roots.flatMap((root) => [...elementsIn(root)]);
  const named = new Map<string, XmlElement[]>();
  for (const element of elements.filter((each) => isBeansElement(each, 'bean') || valueOf(each, 'id')))
    for (const name of namesOf(element)) addTo(named, name, element);
  const beanNamed = (name: string | undefined, { location }: XmlElement): XmlElement | undefined => {
    const all = named.get(name ?? '') ?? [];
    return all.find((each) => each.location.file === location.file) ?? all[0];
  };

  function classOf(bean: XmlElement | undefined): string | undefined {
    const lineage = new Set([bean]);
    for (const each of lineage) if (each) lineage.add(beanNamed(valueOf(each, 'parent'), each));
    return [...lineage].map((each) => each && valueOf(each, 'class')).find(Boolean);
  }

  /** `target` is a bean's name, or an inner bean. */
  function routeTo(path: string, target: string | XmlElement | undefined, at: XmlElement): Route {
    const className = classOf(typeof target === 'string' ? beanNamed(target, at) : target);
    const handler = typeof target === 'string' ? `bean ${target}` : (className ?? 'an inner bean');
    return {
      methods: [],
      path: path.replace(/^\/?/, '/'),
      parameters: [],
      handler,
      className,
      location: at.location,
    };
  }

  function ofMapping(bean: XmlElement): Route[] {
    const properties = childrenNamed(bean, 'property').filter((each) =>
      MAPPING_PROPERTIES.has(valueOf(each, 'name') ?? ''),
    );
    return properties.flatMap((property) => {
      const holder = beanNamed(referenceOf(property, 'ref'), property) ?? property;
      const entries = [...elementsIn(holder, { has: (each) => each !== holder && each.name === 'bean' })];
      const lines = valueOf(property, 'value') ?? childrenNamed(property, 'value')[0]?.text ?? '';
      return [
        ...[...lines.matchAll(/^\s*([^\s#!=]+)\s*[=\s]\s*(\S+)/gm)].map(([, path, name]) =>
          routeTo(path!, name, property),
        ),
        ...entries.flatMap((entry) => {
          const path = valueOf(entry, 'key');
          return path === undefined ? [] : [routeTo(path, targetOf(entry), entry)];
        }),
      ];
    });
  }

  return elements.flatMap((element) => {
    if (shortNameOf(element.namespace) === 'mvc') return ofMvcElement(element);
    if (!isBeansElement(element, 'bean')) return [];
    if (classOf(element)?.endsWith('HandlerMapping')) return ofMapping(element);
    const paths = namesOf(element).filter((name) => name.startsWith('/'));
    return paths.map((path) => routeTo(path, element, element));
  });
}

function ofMvcElement(element: XmlElement): Route[] {
  const value = (name: string) => valueOf(element, name);
  const route = (path: string | undefined, handler: string): Route[] => [
    { methods: ['GET'], path: path ?? '', parameters: [], handler, location: element.location },
  ];
  switch (element.name) {
    case 'view-controller':
      return route(value('path'), `view ${value('view-name') ?? 'named after the path'}`);
    case 'redirect-view-controller':
      return route(value('path'), `redirect to ${value('redirect-url')}`);
    case 'status-controller':
      return route(value('path'), `status ${value('status-code')}`);
    case 'resources':
      return route(value('mapping'), `files in ${value('location')}`);
    default:
      return [];
  }
}

function targetOf(entry: XmlElement): string | XmlElement | undefined {
  const [child] = entry.children;
  if (child?.name === 'bean') return child;
  return referenceOf(entry, 'value-ref') ?? valueOf(entry, 'value') ?? (child ?? entry).text.trim();
}

function referenceOf(element: XmlElement, attribute: string): string | undefined {
  const [ref] = childrenNamed(element, 'ref');
  return ref ? (valueOf(ref, 'bean') ?? valueOf(ref, 'local')) : valueOf(element, attribute);
}

function namesOf(element: XmlElement): string[] {
  return [...splitNames(valueOf(element, 'id')), ...splitNames(valueOf(element, 'name'))];
}

function valueOf(element: XmlElement, name: string): string | undefined {
  return attributeOf(element, name)?.value.trim();
}
