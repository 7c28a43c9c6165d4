// Injections of a type that no migrated bean has. In Java, a library's class or code that registers beans supplied it.
import { simpleName } from '../../classes/type-names.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import type { Decoration } from '../java/decorations.js';
import { type Field, type Method, type Stub, supertypesOf } from './stub.js';
import type { StubModel } from './stub-model.js';
import { stubsIn, type TsType } from './ts-type.js';

/** The container itself and the built-in classes supply types of these packages. */
const MAY_BE_BUILT_IN = /^(org\.springframework|org\.quartz|javax?|jakarta)\./;

/** Reports each such injection, and makes it optional, so that the context loads while the bean is still to define. */
export function loosenUnsuppliedInjections(model: StubModel, stubs: readonly Stub[]): void {
  const supplied = suppliedTypes(model, stubs);
  const loosen = (member: Field | Method, types: TsType[], location: SourceLocation | undefined): void => {
    const wanted = types.flatMap((type) => (type.kind === 'ported' ? type.stub : []));
    const missing = wanted.find((stub) => !supplied.has(stub) && !MAY_BE_BUILT_IN.test(stub.name));
    if (!missing || !member.decoration?.decorators.some(isRequiredByType)) return;
    member.decoration = asOptional(member.decoration);
    const summary = `no migrated bean is of the type ${simpleName(missing.name)}, so the injection into "${member.name}" is now optional`;
    const hint = 'define such a bean, and take "required: false" out again';
    model.report(new BeansError('no-such-bean', summary, { location, hint }));
  };
  for (const { fields, methods, source } of stubs) {
    for (const field of fields) loosen(field, [field.type], field.source?.location ?? source?.location);
    for (const method of methods) {
      const types = method.signatures.flatMap(({ parameters }) => parameters.map(({ type }) => type));
      const declared = source?.methods.find(({ name }) => name === method.name);
      loosen(method, types, declared?.location ?? source?.location);
    }
  }
}

function suppliedTypes({ beanTypes }: StubModel, stubs: readonly Stub[]): Set<Stub> {
  const ofBeanMethods = stubs
    .flatMap(({ methods }) => methods)
    .filter(({ decoration }) => decoration?.decorators.some(({ name }) => name === 'Bean'))
    .flatMap(({ signatures }) => signatures.map(({ returns }) => returns));
  const ofFactories = stubs
    .flatMap(({ methods }) => methods.filter(({ name }) => name === 'getObject'))
    .flatMap(({ signatures }) => signatures.map(({ returns }) => returns));
  const beans = [
    ...stubs.filter(({ uses, madeBy }) => uses.length > 0 || madeBy),
    ...[...beanTypes.values(), ...ofBeanMethods, ...ofFactories].flatMap(stubsIn),
  ];
  return new Set(beans.flatMap(supertypesOf));
}

function isRequiredByType({ name, args }: Decoration['decorators'][number]): boolean {
  return name === 'Autowired' && args.length === 0;
}

function asOptional(decoration: Decoration): Decoration {
  const decorators = decoration.decorators.map((each) =>
    isRequiredByType(each) ? { ...each, args: [{ required: false }] } : each,
  );
  return { ...decoration, decorators };
}
