import { namesWithHook } from '../context/hook-beans.js';
import { BEAN_HOOKS, FACTORY_HOOKS } from '../context/post-processors.js';
import { withoutFactoryPrefix } from '../definitions/definition-registry.js';
import { walkValues } from '../definitions/walk.js';
import type { Container } from '../factory/container.js';
import { isHarmless } from '../validate/harmless-beans.js';
import { definitionIn } from './changes.js';

const AUTO_PROXY_CREATOR = /^org\.springframework\.aop\..*AutoProxyCreator$/;
const ASPECT_MACHINERY = /^org\.springframework\.aop\..*(Advisor|AutoProxyCreator)$/;

/** Some beans act on all others, so that there is no telling what a change to one of them reaches. */
export function reasonToRestart(
  stale: ReadonlySet<string>,
  containers: Container[],
  borrowed: ReadonlySet<string>,
): string | undefined {
  if (stale.size === 0) return undefined;
  for (const container of containers) {
    const aspect = aspectsOf(container).find((name) => stale.has(name));
    if (aspect)
      return definitionIn(container, aspect)?.synthetic
        ? 'an aspect has changed'
        : `the aspect "${aspect}" has changed`;
    const processor = postProcessorsOf(container).find((name) => stale.has(name));
    if (processor) return `the post-processor "${processor}" has changed`;
  }
  if (stale.has('conversionService')) return 'the conversion service has changed';
  const needed = [...borrowed].find((name) => stale.has(name));
  return needed && `"${needed}", which a post-processor needs, has changed`;
}

/** What our own configurers do shows in the definitions. */
function postProcessorsOf(container: Container): string[] {
  return namesWithHook(container, [...BEAN_HOOKS, ...FACTORY_HOOKS])
    .map(withoutFactoryPrefix)
    .filter((name) => !isHarmless(container, definitionIn(container, name) ?? {}));
}

/** The advisors that apply by themselves, and the beans that they name. */
function aspectsOf(container: Container): string[] {
  const { definitions } = container;
  const machinery = [...definitions.entries()].filter(([, { beanClassName = '' }]) =>
    ASPECT_MACHINERY.test(beanClassName),
  );
  if (!machinery.some(([, { beanClassName }]) => AUTO_PROXY_CREATOR.test(beanClassName!))) return [];
  return machinery.flatMap(([name, { propertyValues }]) => {
    const names: string[] = [];
    const naming = propertyValues?.filter((property) =>
      /^(aspect|adviceBean|interceptor)Names?$/.test(property.name),
    );
    walkValues({ propertyValues: naming }, (value) => {
      if (value.kind === 'idref') names.push(value.name);
      if (value.kind === 'text') names.push(...value.text.split(','));
    });
    return [...names.map((each) => definitions.canonicalName(each.trim())), name];
  });
}
