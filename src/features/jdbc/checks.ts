// What the validator can tell of data sources and scripts without opening a database.
import type { Input } from '../../classes/input.js';
import type { CheckedBean } from '../../context/feature.js';
import { asBeansError } from '../../diagnostics/beans-error.js';
import type { Setting } from './pool-settings.js';
import type { Container } from '../../factory/container.js';
import type { Resource } from '../../resources/resource.js';
import { embeddedDialectWarning } from './data-sources.js';
import { POOL_CLASSES, POOL_PROPERTIES, type PoolDefaults } from './pool-properties.js';
import { recipeFor } from './pool-recipes.js';

export function checkJdbcBean(bean: CheckedBean): void {
  const { container, plan, inputs, className } = bean;
  const defaults = POOL_CLASSES[plan.definition.beanClassName!];
  const { location } = plan.definition;
  try {
    if (defaults || className === 'HikariConfig') checkPool(bean, defaults ?? { size: 1 });
    if (className === 'ResourceDatabasePopulator') checkScripts(container, inputs.get('scripts'));
    if (className !== 'EmbeddedDatabaseFactoryBean') return;
    const type = inputs.get('databaseType');
    const warning = embeddedDialectWarning(
      type?.kind === 'text' ? type.text : 'HSQL',
      type?.location ?? location,
    );
    if (warning) container.warn(warning);
  } catch (error) {
    container.report(asBeansError(error, 'checking the bean', location));
  }
}

/** The values that only the deployment knows are left out, and without its URL nothing can be said of a pool. */
function checkPool({ container, plan, inputs }: CheckedBean, defaults: PoolDefaults): void {
  const settings = [...inputs].flatMap(([name, input]): Setting[] => {
    const value = valueOfInput(input);
    return value === undefined || !POOL_PROPERTIES.has(name)
      ? []
      : [{ name, value, location: input.location }];
  });
  const isOpen = ([name, input]: [string, Input]): boolean =>
    valueOfInput(input) === undefined &&
    /^(url|jdbcUrl|dataSourceClassName|dataSourceProperties|poolProperties)$/.test(name);
  if (plan.definition.constructorArgumentValues?.length || [...inputs].some(isOpen)) return;
  recipeFor(settings, defaults, (problem) => container.warn(problem));
}

function valueOfInput(input: Input): unknown {
  if (input.kind === 'text') return input.text;
  if (!('entries' in input)) return undefined;
  const entries = input.entries.map((entry) => entry.map(valueOfInput) as [unknown, unknown]);
  return entries.flat().includes(undefined) ? undefined : new Map(entries);
}

function checkScripts(container: Container, scripts: Input | undefined): void {
  for (const script of scripts && 'items' in scripts ? scripts.items : [scripts]) {
    if (script?.kind !== 'text') continue;
    const resources = container.converter.convert(script, {
      kind: 'array',
      element: { kind: 'Resource' },
    });
    // The context's conversion service may take the text on, and the validator doesn't run that.
    if (!Array.isArray(resources)) continue;
    for (const resource of resources as Resource[])
      if (!resource.exists()) container.report(resource.notFound().at(script.location));
  }
}
