import { ClassLoader } from '../../classes/class-loader.js';
import { ClassRegistry } from '../../classes/class-registry.js';
import { addTo } from '../../collections/maps.js';
import { displayLocation } from '../../diagnostics/source-location.js';
import { allBuiltIns } from '../../features/index.js';
import type { XmlElement } from '../../reader/element.js';
import type { ValidationState } from '../../validate/validation-state.js';
import type { Analysis, PortedClass, PortedClasses } from '../migration.js';
import { portNamedClasses } from '../translate/members.js';
import { supportFile } from '../translate/support.js';
import { translateClasses } from '../translate/translate-classes.js';
import { noteComponents } from './components.js';
import { Beans } from './from-xml/beans.js';
import { noteUses, originOf } from './from-xml/uses.js';
import { reconcile } from './reconcile.js';
import { isToPort, lineageOf, signaturesOf, type Stub, supertypesOf } from './stub.js';
import { StubModel } from './stub-model.js';
import { stubsIn, type Support } from './ts-type.js';
import { noteUnsuppliedBeans } from './unsupplied.js';
import { REGISTRY_PATH, writeModule, writeRegistry } from './write/module.js';
import { placementsOf } from './write/module-names.js';
import { omittedToPort } from './write/original.js';

/**
 * Begins a TypeScript class for each Java class that the XML names, and that we don't stand in for. `validations` are of
 * the rewritten files, for all profiles. The elements are those of `context:component-scan` and `context:annotation-config`.
 */
export async function portClasses(
  { project, java, pathOf, hasOwnInfrastructure }: Analysis,
  validations: readonly ValidationState[],
  scans: readonly XmlElement[],
  annotationConfigs: readonly XmlElement[],
): Promise<PortedClasses> {
  const classes = new ClassLoader({ registry: new ClassRegistry(), builtIns: await allBuiltIns() });
  const beans = new Beans(validations, [...scans, ...annotationConfigs]);
  let model = new StubModel(beans, java, classes, new Map(), hasOwnInfrastructure);
  noteUses(model);
  if (model.lacking.size > 0) {
    model = new StubModel(beans, java, classes, model.lacking, hasOwnInfrastructure);
    noteUses(model);
  }
  const ofScans = noteComponents(model, project, scans, validations);
  portNamedClasses(model);
  const stubs = reconcile(model);
  noteUnsuppliedBeans(model, stubs);
  await translateClasses(model, stubs);
  const supports = new Set<Support>();
  const places = placementsOf(stubs);

  const modules = new Map<string, Stub[]>();
  for (const [stub, { path }] of places) addTo(modules, path, stub);
  const files = [...modules].map(([path, held]) => {
    const basesFirst = new Set(
      held.flatMap((stub) => lineageOf(stub).reverse()).filter((each) => held.includes(each)),
    );
    return { path, content: writeModule([...basesFirst], { places, pathOf, supports }) };
  });
  files.push({ path: REGISTRY_PATH, content: writeRegistry(places, new Set(model.replaced.keys())) });
  if (supports.size > 0) files.push(supportFile(supports));
  return {
    classes: [...places]
      .filter(([stub]) => originOf(stub) === stub)
      .map(([stub, { path }]) => describe(stub, path)),
    files: [...files, ...ofScans.files],
    xmlEdits: ofScans.xmlEdits,
    problems: [...model.replaced.values(), ...model.problems.values()],
  };
}

function describe(stub: Stub, path: string): PortedClass {
  // A file that several contexts import gives its beans to each.
  const uses = new Map(stub.uses.map((use) => [displayLocation(use.location), use]));
  const hasOpenConstructor =
    stub.base === 'PropertyPlaceholderConfigurer' ||
    stub.constructorRefusal !== undefined ||
    stub.constructors.some(({ hasLogic }) => hasLogic);
  const methodsToPort = [
    ...(hasOpenConstructor ? ['constructor'] : []),
    ...stub.fields.filter((field) => field.isUnported || field.lacksInitial).map(({ name }) => name),
    ...stub.methods.filter(isToPort).map(({ name }) => name),
    ...omittedToPort(stub),
  ];
  const hasOpenNote = [...stub.notes].some((note) => note.endsWith('still to port.'));
  return {
    javaName: stub.name,
    path,
    source: stub.source?.location.file,
    uses: [...uses.values()],
    ...dependenciesOf(stub),
    methodsToPort,
    translated:
      stub.methods.filter(({ body }) => body.kind === 'translated').length +
      (stub.constructorTranslation ? 1 : 0),
    hasWorkLeft: methodsToPort.length > 0 || hasOpenNote || (!stub.source && stub.kind !== 'interface'),
  };
}

function dependenciesOf(stub: Stub): Pick<PortedClass, 'needs' | 'handles'> {
  const types = [
    ...stub.fields.map(({ type }) => type),
    ...signaturesOf(stub).flatMap(({ parameters, returns }) => [
      returns,
      ...parameters.map(({ type }) => type),
    ]),
  ];
  // A class comes before its subtypes, even if it is given one.
  const namesOf = (stubs: readonly Stub[]) =>
    [...new Set(stubs)]
      .filter((other) => !supertypesOf(other).includes(stub))
      .map(({ name }) => name)
      .sort();
  const supertypes = [...(stub.superclass ? [stub.superclass] : []), ...stub.interfaces];
  return { needs: namesOf([...supertypes, ...stub.needs]), handles: namesOf(types.flatMap(stubsIn)) };
}
