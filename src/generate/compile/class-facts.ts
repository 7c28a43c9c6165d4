// Notes what only the JavaScript of the classes shows, before a minifier takes it away.
import { nameOf } from '../../classes/declared-types.js';
import { withSuperclasses } from '../../classes/members.js';
import { readRecorded, Sources } from '../../decorators/sources.js';
import { isHookName } from '../../factory/planning/hooks.js';
import { projectOf } from '../../modules/node-module-loader.js';
import type { FactsEntry, OwnFacts } from '../../runtime/compiled-format.js';
import { readParameters } from '../../source/typescript/parameters.js';
import type { GenerateOptions } from '../beans-type.js';
import { isAskedFor } from '../embedded-declarations.js';
import type { Reach } from '../reachable-classes.js';
import { relativePath } from '../specifiers.js';

export function factsOfClasses(
  exports: ReadonlyMap<object, FactsEntry['owner']>,
  demand: Reach,
  { classes, output }: GenerateOptions,
): FactsEntry[] {
  const sources = new Sources(projectOf(demand.modules));

  function factsOf(type: object): OwnFacts {
    const decorators = readRecorded(type, sources).annotations.map(
      ({ name, member, parameter, location }) => ({
        name,
        member: member && { name: member.name },
        parameter,
        location: location && { ...location, file: relativePath(output, location.file) },
      }),
    );
    const isWanted = (method: string): boolean =>
      demand.hasAspects ||
      // Whether a method is a hook may go by the names of its parameters.
      isHookName(method) ||
      ['close', 'end', 'shutdown'].includes(method) ||
      isAskedFor(method, demand) ||
      decorators.some(({ member }) => member?.name === method);
    return {
      name: nameOf(type),
      parameters: readParameters(type),
      methods: methodsOf((type as { prototype?: object }).prototype ?? {}, isWanted),
      statics: methodsOf(type, isWanted),
      decorators,
    };
  }

  const registered = (classes?.names() ?? []).map((name) => [classes!.get(name)!, name] as const);
  return [...new Map([...exports, ...registered])].map(([value, owner]) => ({
    owner,
    lineage: withSuperclasses(value).map(factsOf),
  }));
}

function methodsOf(owner: object, isWanted: (name: string) => boolean): OwnFacts['methods'] {
  return Object.entries(Object.getOwnPropertyDescriptors(owner)).flatMap(([name, { value }]) => {
    const parameters = name !== 'constructor' && isWanted(name) ? readParameters(value as object) : undefined;
    return parameters?.length ? [[name, parameters] as const] : [];
  });
}
