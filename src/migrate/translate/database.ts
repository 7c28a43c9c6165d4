// Whether a method that has no translation reaches a database, so that porting it changes no signature.
import { child, nodesIn, type Syntax, typesIn } from '../../source/java/code.js';
import type { JavaAnnotation, JavaClass, JavaMethod, JavaType } from '../../source/java/model.js';
import { erasureOf } from '../../source/java/types.js';
import { methodFor } from './calls.js';
import type { Context } from './context.js';
import { type Program, selfTypeOf } from './program.js';

const DATABASE_TYPE = new RegExp(
  [
    String.raw`(^|\.)(\w*Jdbc(Template|Operations|Client|Insert|Call)|Hibernate(Template|Operations)|TransactionTemplate)$`,
    String.raw`(^|\.)(EntityManager|SessionFactory|SqlSession(Template)?|SqlMapClient(Template)?)$`,
    String.raw`^org\.hibernate\.(query\.)?(Session|StatelessSession|Query|Criteria)$`,
    String.raw`^(javax|jakarta)\.persistence\.\w*Query$`,
    String.raw`^javax\.sql\.DataSource$|^java\.sql\.(Connection|\w*Statement)$`,
  ].join('|'),
);
/** Those that Spring's DAO support classes have. */
const TEMPLATE_GETTER = /^get(\w*JdbcTemplate|HibernateTemplate|SqlMapClientTemplate|SqlSession)$/;

function isTransactional(annotations: readonly JavaAnnotation[]): boolean {
  return annotations.some(({ type }) => /(^|\.)Transactional$/.test(type.name));
}

/** By its annotations, or as a method of a repository or a mapper. */
export function isDeclaredAsync(program: Program, source: JavaClass, method: JavaMethod): boolean {
  if (method.isStatic || method.visibility === 'private') return false;
  if (isTransactional(method.annotations)) return true;
  if (method.body.kind === 'getter' || method.body.kind === 'setter') return false;
  const supertypes = program.types.supertypesOf(selfTypeOf(source));
  if (
    method.visibility === 'public' &&
    supertypes.some(({ declaration }) => isTransactional(declaration?.annotations ?? []))
  )
    return true;
  if (source.kind !== 'interface' || /^set\p{Lu}/u.test(method.name)) return false;
  const isImplemented = program.subtypesOf(program.stubOf(source.name)!).some(({ kind }) => kind === 'class');
  const names = [...supertypes, ...source.annotations, ...method.annotations].map(({ type }) => type.name);
  if (names.some((name) => /^org\.(springframework\.data|apache\.ibatis)\./.test(name))) return true;
  return (
    /(Repository|Dao|DAO)$/.test(source.simpleName) ||
    (source.simpleName.endsWith('Mapper') && !isImplemented)
  );
}

/** It goes by declared types and by names alone, as the body may hold anything. */
export function reachesDatabase(context: Context, { parameters }: JavaMethod): boolean {
  const { program, selfType } = context;
  const nodes = nodesIn(context.code.block);
  const variables = new Map(
    program.types
      .fieldsOf(selfType)
      .toReversed()
      .map(({ name, type }) => [name, type]),
  );
  for (const { name, type } of parameters) variables.set(name, type);
  for (const node of nodes) {
    const [type] = /^(LocalVariableDeclaration|Resource|ForSpec|FormalParameter)$/.test(node.kind)
      ? typesIn(node)
      : [];
    const name = type && child(child(node, 'VariableDeclarator') ?? node, 'Definition');
    if (name) variables.set(name.text, context.typeAt(type));
  }
  function receiverOf({ children: [first] }: Syntax): JavaType | undefined {
    const type = first!.kind === 'MethodName' || first!.kind === 'super' ? selfType : typeOf(first!);
    return type && context.upperBound(type);
  }
  function typeOf(node: Syntax): JavaType | undefined {
    if (node.kind === 'this') return selfType;
    if (node.kind === 'Identifier') return variables.get(node.text) ?? context.scope.resolve(node.text);
    if (node.kind === 'FieldAccess') return variables.get(node.children.at(-1)!.text);
    if (node.kind === 'ParenthesizedExpression') return typeOf(node.children[0]!);
    if (/^(Cast|ObjectCreation)Expression$/.test(node.kind)) return context.typeAt(typesIn(node)[0]!);
    const owner = node.kind === 'MethodInvocation' ? receiverOf(node) : undefined;
    return owner && program.types.methodsOf(owner, child(node, 'MethodName')!.text)[0]?.returns;
  }
  return nodes.some((node) => {
    if (node.kind !== 'MethodInvocation') return false;
    const name = child(node, 'MethodName')!.text;
    const owner = receiverOf(node);
    if (!owner) return TEMPLATE_GETTER.test(child(node.children[0]!, 'MethodName')?.text ?? '');
    if (DATABASE_TYPE.test(erasureOf(owner)))
      return !/^(set|with|using)\p{Lu}|^afterPropertiesSet$|^getDataSource$/u.test(name);
    const stub = program.stubOf(erasureOf(owner));
    return program.types.methodsOf(owner, name).some((java) => {
      const method = stub && methodFor(program, stub, java);
      return method !== undefined && program.isAsync(method).holds;
    });
  });
}
