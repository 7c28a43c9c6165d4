// What the types say of a class or another export. None of the user's code runs. A file that can't be read is
// `missing-types`.
import { dirname, extname, isAbsolute } from 'node:path';
import type * as ast from 'oxc-parser';
import { type Declaration, partsOfId } from '../../../classes/declaration.js';
import type { ClassSource, MappedClass, ModuleReference } from '../../../classes/module-loader.js';
import { UNREADABLE } from '../../../classes/type.js';
import { getOrCompute } from '../../../collections/maps.js';
import type { Type } from '../../../definitions/type.js';
import { BeansError } from '../../../diagnostics/beans-error.js';
import { displayPath } from '../../../diagnostics/source-location.js';
import { isTypeScript } from '../../project/file-names.js';
import type { SourceProject } from '../../project/project.js';
import { exportNamesFor, firstOf, placesOf, resolveMappedClass } from '../../project/resolve.js';
import { typesOfFile, typesOfImport, typesOfReference } from '../../project/type-files.js';
import { entityOfModule, exportedNames, exportOf, ModuleGraph, nodeOf } from '../module-graph.js';
import { declarationsIn, type ParsedFile } from '../parsed-file.js';
import type { Entity, Scope, SourceModule } from '../scope.js';
import { attempt } from './lazy.js';
import { objectOf, type ObjectType } from './object-type.js';
import { openTypeOf } from './read-type.js';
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

/** The types as they are until the project's next `invalidate`. */
export function typesOf(project: SourceProject): TypeReader {
  return project.derived(newTypeReader);
}

const newTypeReader = (project: SourceProject) => new TypeReader(project);

export class TypeReader extends ModuleGraph {
  override readonly readsTypes = true;
  /** The object types that have been mentioned, by id. */
  readonly objects = new Map<string, ObjectType>();
  readonly openTypes = new WeakMap<Entity, Type>();
  /** The aliases and interfaces that are being read, so that one which contains itself ends. */
  readonly reading = new Map<Entity, number>();
  readonly classExpressions = new Map<ast.Node, Entity>();
  /** The file behind each import. The files of one folder and language tend to import the same modules. */
  readonly #resolved = new Map<string, string | undefined>();

  declarationOf(source: ClassSource): Declaration | undefined {
    return attempt(() => {
      const entity = source.kind === 'module' ? this.#referencedEntity(source) : this.#mappedEntity(source);
      return entity && describe(entity);
    }, undefined);
  }

  declarationWithId(id: string): Declaration | undefined {
    if (id === ANY_OBJECT.id) return ANY_OBJECT;
    const { file, name } = partsOfId(id);
    if (!this.objects.has(id) && isAbsolute(file) && isTypeScript(file) && this.project.isFile(file)) {
      // Reading the entity makes its id known.
      attempt(() => {
        const entity = entityNamed(name, this.scopeOf(file));
        return entity && [openTypeOf(entity), describe(entity)];
      }, undefined);
    }
    return this.objects.get(id);
  }

  /** The names that the types of a reference's module export. */
  exportsOf(reference: ModuleReference): string[] {
    return attempt(() => {
      const scope = this.#referencedModule(reference);
      return scope ? exportedNames(entityOfModule(scope)?.namespace ?? scope) : [];
    }, []);
  }

  override wellKnownName(specifier: string, path: readonly string[]): string | undefined {
    if (specifier === 'beanwire' && path.length === 1) return `beanwire#${path[0]}`;
    return /^(node:)?url$/.test(specifier) && path.at(-1) === 'URL' ? 'URL' : undefined;
  }

  protected read(file: string): ParsedFile {
    const parsed = this.project.parsed(file, declarationsIn);
    if (!parsed.error) return parsed;
    const { message, location } = parsed.error;
    throw new BeansError('missing-types', `the types in ${displayPath(file)} can't be read: ${message}`, {
      location,
    });
  }

  protected findModule(specifier: string, importer: SourceModule): Scope | undefined {
    const from = importer.parsed.file;
    const key = `${dirname(from)}\0${extname(from)}\0${specifier}`;
    const file = getOrCompute(this.#resolved, key, () => typesOfImport(this.project, specifier, from));
    return file === undefined ? importer.ambient.get(specifier) : this.#moduleIn(file, specifier);
  }

  /** The part of a file that a specifier means: a `declare module` block, or else all of it. */
  #moduleIn(file: string, specifier: string): Scope {
    const scope = this.scopeOf(file);
    const { ambient } = scope.module;
    const isScript = scope.exports.size === 0 && scope.stars.length === 0 && !scope.assigned;
    const block = ambient.get(specifier) ?? ambient.get(specifier.replace(/^node:/, ''));
    return (isScript && (block ?? ambient.get(`node:${specifier}`))) || scope;
  }

  #referencedModule({ specifier, from }: ModuleReference): Scope | undefined {
    const file = typesOfReference(this.project, specifier, from);
    return file === undefined ? undefined : this.#moduleIn(file, specifier);
  }

  #referencedEntity(reference: ModuleReference): Entity | undefined {
    const scope = this.#referencedModule(reference);
    if (!scope) return undefined;
    const [name = '', ...rest] = reference.exportName.split('.');
    return valueAt(namedExport(scope, name), rest);
  }

  #mappedEntity(source: MappedClass): Entity | undefined {
    const { project } = this;
    const declaredOnly = () =>
      placesOf(source)
        .map((place) => ({ ...place, file: `${place.stem}.d.ts` }))
        .find(({ file }) => project.isFile(file));
    const place = resolveMappedClass(project, source) ?? declaredOnly();
    const file = place && typesOfFile(project, place.file);
    if (!place || file === undefined) return undefined;
    const scope = this.scopeOf(file);
    const exportFor = (names: readonly string[]) =>
      firstOf(exportNamesFor(names), (each) => namedExport(scope, each));
    const [name = '', inner, ...deeper] = place.names;
    if (inner === undefined) return exportFor([name]);
    return (
      valueAt(exportFor([name]), [inner, ...deeper]) ??
      exportFor(place.names) ??
      // A module may make an export a member of the outer class as it runs.
      valueAt(exportOf(scope, inner), deeper)
    );
  }
}

/** As when it is imported, a member of the default export counts too. */
function namedExport(scope: Scope, name: string): Entity | undefined {
  return exportOf(scope, name) ?? valueAt(exportOf(scope, 'default') ?? entityOfModule(scope), [name]);
}

function describe(entity: Entity): Declaration | undefined {
  const declaredClass = classBehind(entity);
  if (declaredClass) return objectOf(openTypeOf(declaredClass));
  if (nodeOf(entity, 'TSEnumDeclaration')) return undefined;
  return declaredValue(entity) ?? objectOf(openTypeOf(entity));
}

export function entityNamed(dottedName: string, root: Scope): Entity | undefined {
  const scopes = [root, ...root.module.ambient.values()].filter(({ prefix }) =>
    dottedName.startsWith(prefix),
  );
  const found = scopes.map((scope) => {
    const [name = '', ...rest] = dottedName.slice(scope.prefix.length).split('.');
    return valueAt(scope.locals.get(name), rest);
  });
  return found.find(Boolean);
}
