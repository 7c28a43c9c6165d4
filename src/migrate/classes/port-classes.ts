import { ClassLoader } from '../../classes/class-loader.js';
import { ClassRegistry } from '../../classes/class-registry.js';
import { allBuiltIns } from '../../features/index.js';
import type { XmlElement } from '../../reader/element.js';
import type { ValidationState } from '../../validate/validation-state.js';
import type { JavaClasses } from '../../source/java/model.js';
import type { PortedClass, PortedClasses } from '../migration.js';
import { Beans } from './beans.js';
import { noteComponents } from './components.js';
import { type Draft, isToPort, lineageOf } from './draft.js';
import { placesOf } from './places.js';
import { Port } from './port.js';
import { settle } from './settle.js';
import { noteUses, originOf } from './uses.js';
import { writeModule } from './write-module.js';
import { REGISTRY_PATH, writeRegistry } from './write-registry.js';

export interface PortInput {
  /** Of the rewritten files, for all profiles. */
  readonly validations: readonly ValidationState[];
  /** The `context:component-scan` elements. */
  readonly scans?: readonly XmlElement[];
  readonly java: JavaClasses | undefined;
  /** A file's path in the new project. */
  readonly pathOf: (file: string) => string;
}

/** Begins a TypeScript class for each Java class that the XML names, and that we don't stand in for. */
export async function portClasses({
  validations,
  scans = [],
  java,
  pathOf,
}: PortInput): Promise<PortedClasses> {
  const classes = new ClassLoader({ registry: new ClassRegistry(), builtIns: await allBuiltIns() });
  const beans = new Beans(validations);
  let port = new Port(beans, java, classes, new Map());
  noteUses(port);
  if (port.lacking.size > 0) {
    port = new Port(beans, java, classes, port.lacking);
    noteUses(port);
  }
  const ofScans = noteComponents(port, scans, validations);
  const drafts = settle(port);
  const places = placesOf(drafts);

  const modules = new Map<string, Draft[]>();
  for (const [draft, { path }] of places) modules.set(path, [...(modules.get(path) ?? []), draft]);
  const files = [...modules].map(([path, held]) => {
    const basesFirst = new Set(
      held.flatMap((draft) => lineageOf(draft).reverse()).filter((each) => held.includes(each)),
    );
    return { path, content: writeModule([...basesFirst], { places, pathOf }) };
  });
  files.push({ path: REGISTRY_PATH, content: writeRegistry(places, new Set(port.replaced.keys())) });
  return {
    classes: [...places]
      .filter(([draft]) => originOf(draft) === draft)
      .map(([draft, { path }]) => describe(draft, path)),
    files: [...files, ...ofScans],
    problems: [...port.replaced.values(), ...port.problems.values()],
  };
}

function describe(draft: Draft, path: string): PortedClass {
  // A file that several contexts import gives its beans to each.
  const uses = new Map(
    draft.uses.map((use) => [`${use.location.file}:${use.location.line}:${use.location.column}`, use]),
  );
  const hasOpenConstructor =
    draft.base === 'PropertyPlaceholderConfigurer' || draft.constructors.some(({ hasLogic }) => hasLogic);
  return {
    javaName: draft.name,
    path,
    source: draft.source?.location.file,
    uses: [...uses.values()],
    needs: [...draft.needs].map(({ name }) => name).sort(),
    methodsToPort: [
      ...(hasOpenConstructor ? ['constructor'] : []),
      ...draft.fields.filter((field) => field.isUnported || field.lacksInitial).map(({ name }) => name),
      ...draft.methods.filter(isToPort).map(({ name }) => name),
    ],
  };
}
