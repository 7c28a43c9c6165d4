// The reader's two questions. Neither runs any of the user's code. A file that can't be read is `missing-types`.
import { isAbsolute } from 'node:path';
import { type Declaration, partsOfId } from '../../classes/declaration.js';
import type { ClassSource, MappedClass, ModuleReference } from '../../classes/module-loader.js';
import { UNREADABLE } from '../../classes/type.js';
import { placesOf, resolveMappedClass } from '../resolve.js';
import { isFile, isTypeScript } from '../source-files.js';
import { entityOfModule, exportOf, isCurrent, moduleIn, nodeOf, scopeOf } from './entities.js';
import { attempt } from './lazy.js';
import { objectOf, objectWithId } from './object-type.js';
import { openTypeOf } from './references.js';
import type { Entity } from './scope.js';
import { typesOfFile, typesOfReference } from './type-files.js';
import { classBehind, declaredValue, valueAt } from './values.js';

const ANY_OBJECT: Declaration = {
  id: UNREADABLE.name,
  name: UNREADABLE.label,
  kind: 'interface',
  location: undefined,
  members: {
    constructors: undefined,
    properties: new Map(),
    methods: new Map(),
    interfaces: [],
    qualifiers: new Map(),
  },
  superclass: undefined,
  required: [],
  isComplete: false,
};

export function declarationOf(source: ClassSource): Declaration | undefined {
  return attempt(() => {
    const entity = source.kind === 'module' ? referencedEntity(source) : mappedEntity(source);
    return entity && describe(entity);
  }, undefined);
}

export function declarationWithId(id: string): Declaration | undefined {
  if (id === ANY_OBJECT.id) return ANY_OBJECT;
  const known = objectWithId(id);
  if (known && isCurrent(known.outline.scope)) return known;
  const { file, name } = partsOfId(id);
  if (!isAbsolute(file) || !isTypeScript(file) || !isFile(file)) return known;
  // Reading the entity makes its id known. A type without a name stays as it was read for an earlier context.
  attempt(() => {
    const entity = entityNamed(name, file);
    return entity && [openTypeOf(entity), describe(entity)];
  }, undefined);
  return objectWithId(id);
}

function describe(entity: Entity): Declaration | undefined {
  const declaredClass = classBehind(entity);
  if (declaredClass) return objectOf(openTypeOf(declaredClass));
  if (nodeOf(entity, 'TSEnumDeclaration')) return undefined;
  return declaredValue(entity) ?? objectOf(openTypeOf(entity));
}

function referencedEntity({ specifier, exportName, from }: ModuleReference): Entity | undefined {
  const file = typesOfReference(specifier, from);
  if (file === undefined) return undefined;
  const scope = moduleIn(file, specifier);
  const [name = '', ...rest] = exportName.split('.');
  const exported =
    exportOf(scope, name) ?? valueAt(exportOf(scope, 'default') ?? entityOfModule(scope), [name]);
  return valueAt(exported, rest);
}

function mappedEntity(source: MappedClass): Entity | undefined {
  const declaredOnly = () =>
    placesOf(source)
      .map((place) => ({ ...place, file: `${place.stem}.d.ts` }))
      .find(({ file }) => isFile(file));
  const place = resolveMappedClass(source) ?? declaredOnly();
  const file = place && typesOfFile(place.file);
  if (!place || file === undefined) return undefined;
  const scope = scopeOf(file);
  const [name = '', ...rest] = place.names;
  const outer = exportOf(scope, name) ?? exportOf(scope, 'default');
  const [inner, ...deeper] = rest;
  return valueAt(outer, rest) ?? (inner === undefined ? undefined : valueAt(exportOf(scope, inner), deeper));
}

function entityNamed(dottedName: string, file: string): Entity | undefined {
  const root = scopeOf(file);
  const scopes = [root, ...root.module.ambient.values()].filter(({ prefix }) =>
    dottedName.startsWith(prefix),
  );
  const found = scopes.map((scope) => {
    const [name = '', ...rest] = dottedName.slice(scope.prefix.length).split('.');
    return valueAt(scope.locals.get(name), rest);
  });
  return found.find(Boolean);
}
