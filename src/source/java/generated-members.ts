// The members that javac adds to a record, and Lombok to a class.
import { capitalised } from '../../classes/members.js';
import { argumentOf, findAnnotation, namesOf, settingOf } from './annotations.js';
import { logicBody } from './bodies.js';
import type {
  JavaAnnotation,
  JavaBody,
  JavaClass,
  JavaConstructor,
  JavaDeclaration,
  JavaField,
  JavaMethod,
  JavaParameter,
  JavaType,
  JavaVisibility,
} from './model.js';
import { classType } from './types.js';

const LEVELS = new Map(
  Object.entries<JavaVisibility>({
    PUBLIC: 'public',
    PROTECTED: 'protected',
    PACKAGE: 'package',
    MODULE: 'package',
    PRIVATE: 'private',
  }),
);

export function withGeneratedMembers(written: JavaClass, components: readonly JavaParameter[]): JavaClass {
  if (written.kind === 'record') return withComponents(written, components);
  if (![written, ...written.fields].some(mayUseLombok)) return written;
  const owner = { ...written, fields: written.fields.map((field) => withDefaults(field, written)) };
  const { constructors, factories } = lombokConstructors(owner);
  const accessors = owner.fields.flatMap((field) => lombokAccessors(field, owner));
  return {
    ...owner,
    fields: [...lombokLogger(owner), ...owner.fields],
    constructors: [...owner.constructors, ...constructors],
    methods: withMissing(owner.methods, [...accessors, ...factories]),
  };
}

function mayUseLombok({ annotations }: JavaDeclaration): boolean {
  return annotations.flatMap(namesOf).some((name) => name.startsWith('lombok.'));
}

function lombokLogger(owner: JavaClass): JavaField[] {
  const names = ['slf4j.Slf4j', 'log4j.Log4j', 'log4j.Log4j2', 'apachecommons.CommonsLog'];
  if (!findAnnotation(owner, ...names.map((name) => `lombok.extern.${name}`))) return [];
  // SLF4J's logger has what these have in common.
  const initializerText = `org.slf4j.LoggerFactory.getLogger("${owner.name}")`;
  const logger = { name: 'log', type: classType('org.slf4j.Logger'), isFinal: true, isStatic: true };
  return [{ ...generatedAt(owner, 'private'), ...logger, initializer: undefined, initializerText }];
}

function withComponents(record: JavaClass, components: readonly JavaParameter[]): JavaClass {
  const fields = components.map(({ name, type }): JavaField => {
    return { ...generatedAt(record, 'private'), name, type, isFinal: true, initializer: undefined };
  });
  const getters = fields.map((field) => getterOf(field, field.name, 'public'));
  const typesOf = (parameters: readonly JavaParameter[]): string =>
    JSON.stringify(parameters.map(({ type }) => type));
  const isWritten = record.constructors.some(({ parameters }) => typesOf(parameters) === typesOf(components));
  const canonical = { ...constructorOf(record, fields, record.visibility), parameters: components };
  return {
    ...record,
    fields: [...fields, ...record.fields],
    constructors: isWritten ? record.constructors : [canonical, ...record.constructors],
    methods: withMissing(record.methods, getters),
  };
}

function withMissing(written: readonly JavaMethod[], generated: readonly JavaMethod[]): JavaMethod[] {
  const isWritten = ({ name, parameters }: JavaMethod): boolean =>
    written.some((each) => each.name === name && each.parameters.length === parameters.length);
  return [...written, ...generated.filter((each) => !isWritten(each))];
}

function lombok(declaration: JavaDeclaration, name: string): JavaAnnotation | undefined {
  const found = findAnnotation(declaration, `lombok.${name}`, `lombok.experimental.${name}`);
  // Spring's @Value is for members, and Lombok's for classes.
  return name === 'Value' && found?.arguments.has('value') ? undefined : found;
}

/** Nothing for `AccessLevel.NONE`. */
function levelOf(annotation: JavaAnnotation | undefined, argument: string): JavaVisibility | undefined {
  return annotation && LEVELS.get(String(settingOf(annotation, argument) ?? 'PUBLIC'));
}

function withDefaults(field: JavaField, owner: JavaClass): JavaField {
  const [value, defaults] = [lombok(owner, 'Value'), lombok(owner, 'FieldDefaults')];
  if (field.isStatic || !(value ?? defaults)) return field;
  const level = value ? 'private' : LEVELS.get(String(settingOf(defaults, 'level')));
  const makesFinal = value !== undefined || settingOf(defaults, 'makeFinal') === true;
  return {
    ...field,
    visibility: field.visibility === 'package' ? (level ?? 'package') : field.visibility,
    isFinal: field.isFinal || (makesFinal && !lombok(field, 'NonFinal')),
  };
}

function lombokAccessors(field: JavaField, owner: JavaClass): JavaMethod[] {
  const asking = (name: string, ...bundles: string[]): JavaAnnotation | undefined =>
    lombok(field, name) ??
    (field.isStatic ? undefined : [name, ...bundles].map((each) => lombok(owner, each)).find(Boolean));
  const [getter, setter] = [asking('Getter', 'Data', 'Value'), asking('Setter', 'Data')];
  const isFluent = settingOf(lombok(field, 'Accessors') ?? lombok(owner, 'Accessors'), 'fluent') === true;
  const isFlag = field.type.kind === 'primitive' && field.type.name === 'boolean';
  const stem = isFlag ? field.name.replace(/^is(?=\P{Ll})/u, '') : field.name;
  const named = (prefix: string): string => (isFluent ? field.name : prefix + capitalised(stem));
  const [reading, writing] = [levelOf(getter, 'value'), field.isFinal ? undefined : levelOf(setter, 'value')];
  const accessors = reading ? [getterOf(field, named(isFlag ? 'is' : 'get'), reading)] : [];
  if (!writing) return accessors;
  const body: JavaBody = { kind: 'setter', field: field.name };
  const method = methodOf(field, named('set'), { kind: 'primitive', name: 'void' }, body, writing);
  const annotations = annotationsOn(setter, 'onMethod');
  return [...accessors, { ...method, annotations, parameters: [parameterOf(field)] }];
}

function lombokConstructors(owner: JavaClass): { constructors: JavaConstructor[]; factories: JavaMethod[] } {
  const open = owner.fields.filter((field) => !field.isStatic && !(field.isFinal && field.initializer));
  const required = open.filter((field) => !field.initializer && (field.isFinal || lombok(field, 'NonNull')));
  const asked = (table: Record<string, readonly JavaField[]>) =>
    Object.entries(table).flatMap(([name, fields]) => {
      const annotation = lombok(owner, name);
      return annotation ? [{ annotation, fields }] : [];
    });
  let requests = asked({
    NoArgsConstructor: [],
    RequiredArgsConstructor: required,
    AllArgsConstructor: open,
  });
  if (requests.length + owner.constructors.length === 0)
    requests = asked({ Value: open, Data: required }).slice(0, 1);
  const constructors: JavaConstructor[] = [];
  const factories: JavaMethod[] = [];
  for (const { annotation, fields } of requests) {
    const level = levelOf(annotation, 'access');
    if (!level) continue;
    const factory = settingOf(annotation, 'staticName') ?? settingOf(annotation, 'staticConstructor');
    const made = constructorOf(owner, fields, factory ? 'private' : level);
    constructors.push({ ...made, annotations: annotationsOn(annotation, 'onConstructor') });
    if (!factory) continue;
    const [returns, body] = [classType(owner.name), logicBody()];
    factories.push({ ...made, name: String(factory), visibility: level, isStatic: true, returns, body });
  }
  return { constructors, factories };
}

/** Written as `onMethod_ = @Autowired`, or as `onMethod = @__(@Autowired)`. */
function annotationsOn(annotation: JavaAnnotation | undefined, argument: string): JavaAnnotation[] {
  return argumentOf(annotation, argument, `${argument}_`).flatMap((value) => {
    if (value.kind !== 'annotation') return [];
    return /^_+$/.test(value.annotation.type.name)
      ? annotationsOn(value.annotation, 'value')
      : [value.annotation];
  });
}

function generatedAt({ location }: JavaDeclaration, visibility: JavaVisibility): JavaDeclaration {
  return { visibility, isStatic: false, annotations: [], location };
}

function parameterOf({ name, type }: JavaField): JavaParameter {
  return { name, type, annotations: [] };
}

function constructorOf(
  owner: JavaClass,
  fields: readonly JavaField[],
  level: JavaVisibility,
): JavaConstructor {
  const assignments = fields.map(({ name }) => ({ field: name, parameter: name }));
  return {
    ...generatedAt(owner, level),
    typeParameters: [],
    parameters: fields.map(parameterOf),
    body: fields.length > 0 ? { kind: 'assigns', assignments, superArguments: undefined } : { kind: 'empty' },
  };
}

function getterOf(field: JavaField, name: string, level: JavaVisibility): JavaMethod {
  return methodOf(field, name, field.type, { kind: 'getter', field: field.name }, level);
}

function methodOf(
  field: JavaField,
  name: string,
  returns: JavaType,
  body: JavaBody,
  level: JavaVisibility,
): JavaMethod {
  const { isStatic } = field;
  return {
    ...generatedAt(field, level),
    isStatic,
    name,
    returns,
    body,
    typeParameters: [],
    parameters: [],
  };
}
