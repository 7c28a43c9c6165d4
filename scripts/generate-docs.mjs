// Rewrites the lists in the manual that come from the source. Usage: npm run docs
// A page marks the place of a list with <!-- generated: NAME --> and <!-- end generated -->.
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { CODE_DESCRIPTIONS } from '../src/diagnostics/codes.js';
import { allBuiltIns } from '../src/features/index.js';
import { Schemas } from '../src/xml/schema/schemas.js';
import { Vocabulary } from '../src/xml/schema/vocabulary.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const MARKED_PART = /(<!-- generated: (.+?) -->).*?(<!-- end generated -->)/gs;

/** For each page, a function that gives its lists as pairs of a name and a table. */
const LISTS_OF_PAGES = {
  'docs/codes.md': codeLists,
  'docs/spring-support.md': async () => [...schemaLists(), ['classes', await classTable()]],
};

export const GENERATED_PAGES = Object.keys(LISTS_OF_PAGES);

/** Gives a page's text with its lists brought up to date. Throws unless the page has one place for each list. */
export async function regenerate(page) {
  const path = join(ROOT, page);
  const unplaced = new Map(await LISTS_OF_PAGES[page]());
  const text = readFileSync(path, 'utf8').replace(MARKED_PART, (_, start, name, end) => {
    const list = unplaced.get(name);
    if (!list)
      throw new Error(`${page} has a place for "${name}", but that list is unknown or already placed`);
    unplaced.delete(name);
    return [start, list, end].join('\n\n');
  });
  const [missing] = unplaced.keys();
  if (missing) throw new Error(`Add <!-- generated: ${missing} --> and <!-- end generated --> to ${page}`);
  return format(text, { ...(await resolveConfig(path)), filepath: path });
}

function codeLists() {
  const rowsByTopic = new Map();
  for (const [name, { topic, meaning, remedy }] of Object.entries(CODE_DESCRIPTIONS)) {
    addTo(rowsByTopic, topic, [asCode(name), meaning, remedy]);
  }
  return [...rowsByTopic].map(([topic, rows]) => [
    `codes ${topic}`,
    table(['Code', 'Meaning', 'Remedy'], rows),
  ]);
}

function schemaLists() {
  const { urls } = new Schemas([]);
  const vocabulary = new Vocabulary(urls);
  const lists = [];
  for (const [namespace, url] of urls) {
    const prefix = basename(url.pathname, '.xsd');
    const elements = elementsOf(namespace, vocabulary).map((element) => [
      asCode(element.name),
      asMarkdown(vocabulary.documentationOf(element)),
      attributeNamesOf(element, vocabulary).map(asCode).join(', '),
    ]);
    lists.push([`elements ${prefix}`, table(['Element', 'Description', 'Attributes'], elements)]);

    const attributes = vocabulary
      .globalAttributes(namespace)
      .map(({ name, doc }) => [asCode(`${prefix}:${name}`), asMarkdown(doc)]);
    if (attributes.length > 0)
      lists.push([`attributes ${prefix}`, table(['Attribute', 'Description'], attributes)]);
  }
  return lists;
}

/** The global elements in the schema's order, each followed by the local elements within it. */
function elementsOf(namespace, vocabulary) {
  const globals = vocabulary.globalElements(namespace);
  const found = new Map();
  function visit(name) {
    const element = { namespace, name };
    // A child may belong to another namespace, as <bean> in <util:list> does.
    if (found.has(name) || !vocabulary.declares(element)) return;
    found.set(name, element);
    for (const child of vocabulary.contentOf(element).children) if (!globals.includes(child)) visit(child);
  }
  globals.forEach(visit);
  return [...found.values()];
}

/** In the schema's order, except that `id` comes first even where it is inherited. */
function attributeNamesOf(element, vocabulary) {
  const names = vocabulary.attributesOf(element).map(({ name }) => name);
  return names.includes('id') ? ['id', ...names.filter((name) => name !== 'id')] : names;
}

async function classTable() {
  const { registry } = await allBuiltIns();
  const classesByPackage = new Map();
  for (const name of registry.names().toSorted()) {
    const dot = name.lastIndexOf('.');
    addTo(classesByPackage, name.slice(0, dot), asCode(name.slice(dot + 1)));
  }
  const packages = [...classesByPackage.keys()].toSorted();
  const rows = packages.map((name) => [asCode(name), classesByPackage.get(name).join(', ')]);
  return table(['Package', 'Classes'], rows);
}

function addTo(groups, key, item) {
  if (!groups.has(key)) groups.set(key, []);
  groups.get(key).push(item);
}

function table(headings, rows) {
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [headings, headings.map(() => '---'), ...rows].map(line).join('\n');
}

function asCode(name) {
  return `\`${name}\``;
}

/** A schema's documentation is plain text. */
function asMarkdown(documentation = '') {
  return documentation.replace(/[\\`*_<[]/g, '\\$&');
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const page of GENERATED_PAGES) writeFileSync(join(ROOT, page), await regenerate(page));
}
