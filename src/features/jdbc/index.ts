import type { CheckedBean, Feature } from '../../context/feature.js';
import type { Steps } from '../../factory/creation/task.js';
import { jdbcHandler } from './namespace.js';

const POOLS = String.raw`org\.apache\.(commons\.dbcp2?|tomcat\.(jdbc|dbcp))|com\.(zaxxer\.hikari|mchange\.v2\.c3p0|alibaba\.druid\.pool)`;
const CLASS_NAMES = new RegExp(String.raw`^(org\.springframework\.jdbc|${POOLS})\.`);

/** Data sources, the `jdbc:` namespace, the templates and their transaction manager. */
export const jdbc: Feature = {
  namespaces: [jdbcHandler],
  classGroups: [{ names: CLASS_NAMES, yieldsToMapped: true, load: () => import('./classes.js') }],
  durableClasses:
    /^(\w*DataSource|HikariConfig|PoolProperties|EmbeddedDatabaseFactoryBean|DataSourceInitializer|\w+DatabasePopulator)$/,
  packagesOf({ beanClassName = '' }) {
    // SQLite and PGlite have files that a bundler can't take along, so they are found where the program runs.
    return CLASS_NAMES.test(beanClassName) && beanClassName.endsWith('DataSource') ? ['pg', 'mysql2'] : [];
  },
  // Java has drivers for other databases, and its own classpath for scripts.
  checkBean: (bean) =>
    bean.isForNode && CLASS_NAMES.test(bean.plan.definition.beanClassName!) ? check(bean) : undefined,
  healthChecks: async (container) => (await import('./health.js')).dataSourceChecks(container),
};

function* check(bean: CheckedBean): Steps<void> {
  const { checkJdbcBean } = (yield import('./checks.js')) as typeof import('./checks.js');
  checkJdbcBean(bean);
}
