// Finds the SQL scripts and the files of properties that a compiled module takes along, without making the beans that would read them.
import { statSync } from 'node:fs';
import { nameForProfile } from '../../environment/formats/property-files.js';
import { attributeOf, flagOf } from '../../reader/attributes.js';
import { elementsIn, shortNameOf, X_NAMESPACE, type XmlElement } from '../../reader/element.js';
import { Resource } from '../../resources/resource.js';
import { type ReachedDocuments, withWildcards } from '../reached-documents.js';

/** The names of the attributes and properties that hold such files, and the formats that they take. */
const HOLDS_FILES = /^(locations?|resources)$/;
const HOLDS_BUNDLES = /^basenames?$/;
const FORMAT = /\.(properties|ya?ml|xml)$/i;

/** `filesRead` has those that reading the definitions has opened, such as a `@PropertySource`'s. */
export function propertyFilesOf(documents: ReachedDocuments, filesRead: ReadonlySet<string>): Resource[] {
  const paths = new Set(filesRead);

  function add(location: string, relativeTo?: Resource): void {
    const open = withWildcards(location);
    // A placeholder for the whole name would take along whatever lies there.
    const patterns = /(^|[/:])\*+(\.\w+)?$/.test(open) && open !== location ? [] : [open];
    for (const each of [documents.withKnownValues(location), ...patterns])
      for (const { path } of documents.existing(each, relativeTo)) paths.add(path);
  }

  function addNamedIn(text: string, holder: string): void {
    for (const location of locationsIn(text)) {
      const known = documents.withKnownValues(location);
      if (HOLDS_BUNDLES.test(holder)) bundlePatterns(known).forEach((pattern) => add(pattern));
      else if (/\.properties$/i.test(known) || (HOLDS_FILES.test(holder) && FORMAT.test(known)))
        add(location);
    }
  }

  function visit(element: XmlElement, outerHolder: string, file: Resource): void {
    if (element.namespace === X_NAMESPACE && element.name === 'property-source') {
      for (const location of locationsIn(attributeOf(element, 'location')?.value ?? '')) {
        add(location, file);
        if (flagOf(element, 'profiles'))
          add(
            documents.withKnownValues(location).replace(/[^/:]*$/, (name) => nameForProfile(name, '*')),
            file,
          );
      }
      return;
    }
    const holder = element.name === 'property' ? (attributeOf(element, 'name')?.value ?? '') : outerHolder;
    for (const { name, value } of element.attributes) addNamedIn(value, name === 'value' ? holder : name);
    addNamedIn(element.text, holder);
    for (const child of element.children) visit(child, holder, file);
  }

  for (const { root, resource } of documents.byPath.values()) visit(root, '', resource);
  return [...paths]
    .filter((path) => !documents.byPath.has(path) && statSync(path, { throwIfNoEntry: false })?.isFile())
    .map((path) => new Resource(path));
}

/** Scripts are part of the program, so they always go along: those of `<jdbc:script>`, and any other `.sql` file that is named. */
export function scriptsIn(documents: ReachedDocuments): Resource[] {
  const elements = [...documents.byPath.values()].flatMap(({ root }) => [...elementsIn(root)]);
  const locations = elements.flatMap((element) => {
    const isScript = element.name === 'script' && shortNameOf(element.namespace) === 'jdbc';
    const texts = [element.text, ...element.attributes.map(({ value }) => value)].flatMap(locationsIn);
    return isScript
      ? locationsIn(attributeOf(element, 'location')?.value ?? '')
      : texts.filter((text) => /^\S+\.sql$/i.test(text));
  });
  const patterns = locations.flatMap((location) => {
    const open = withWildcards(location);
    return [documents.withKnownValues(location), ...(open.endsWith('.sql') ? [open] : [])];
  });
  const paths = new Set(patterns.flatMap((pattern) => documents.existing(pattern)).map(({ path }) => path));
  return [...paths].map((path) => new Resource(path));
}

function locationsIn(text: string): string[] {
  return text.split(/,(?![^{]*})/).flatMap((location) => location.trim() || []);
}

/** A bundle's name may have dots for folders, and each locale has a file under any root. */
function bundlePatterns(basename: string): string[] {
  const everywhere = /^(?!classpath)\w+:/.test(basename)
    ? basename
    : basename.replace(/^(classpath\*?:)?/, 'classpath*:');
  return [everywhere, everywhere.replaceAll('.', '/')].flatMap((base) =>
    ['.properties', '_*.properties', '.xml', '_*.xml'].map((ending) => base + ending),
  );
}
