// Validates a context as far as a build can: the deployment has the last word on properties and profiles.
import type { ErrorCode } from '../../diagnostics/codes.js';
import type { FactoryOptions } from '../../factory/planning/configuration.js';
import { attributeOf } from '../../reader/attributes.js';
import { validate, type ValidateOptions, type Validation } from '../../validate/index.js';
import { importsIn, ReachedDocuments } from '../reached-documents.js';

type Finding = Validation['diagnostics'][number];

interface CheckOptions extends Pick<ValidateOptions, 'rules'>, FactoryOptions {
  embedsProperties: boolean;
}

export async function checkBeforeCompiling(locations: string[], options: CheckOptions): Promise<Finding[]> {
  const { classes, properties, profiles, rules = {}, embedsProperties } = options;
  const documents = new ReachedDocuments(locations, { ...options, warn: () => {} });
  const { diagnostics } = await validate(locations, {
    classes,
    properties,
    profiles,
    rules,
    classpath: documents.resources.classpath,
    env: {},
    assume: ['*'],
    allProfiles: true,
  });

  async function namesPropertiesFile({ code, file, line, column }: Finding): Promise<boolean> {
    const [resource] = code === 'missing-resource' && file ? documents.existing(`file:${file}`) : [];
    const root = resource && /\.\w?xml$/i.test(file) ? await documents.source(resource, () => {}) : undefined;
    const imports = root ? importsIn(root) : [];
    const places = imports.flatMap((each) => attributeOf(each, 'resource')?.location ?? []);
    return resource !== undefined && !places.some((place) => place.line === line && place.column === column);
  }

  const findings: Finding[] = [];
  for (const each of diagnostics) {
    const isExcused =
      // A driver may be installed only where the program runs.
      each.code === 'missing-package' ||
      isOfOtherProfiles(each, profiles) ||
      (!embedsProperties && (await namesPropertiesFile(each)));
    findings.push(
      isExcused && rules[each.code as ErrorCode] !== 'error' ? { ...each, severity: 'warning' } : each,
    );
  }
  return findings;
}

/** With no profile given, one may yet be chosen that defines a missing bean. */
function isOfOtherProfiles({ code, profiles: choices }: Finding, given: readonly string[] = []): boolean {
  if (!choices) return false;
  if (given.length === 0 && code === 'no-such-bean') return true;
  return !choices.some((choice) => choice.toSorted().join() === given.toSorted().join());
}
