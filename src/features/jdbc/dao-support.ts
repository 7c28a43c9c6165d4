// Spring's base classes for repositories, which hold a template for their data source.
import { BeansError } from '../../diagnostics/beans-error.js';
import { JdbcTemplate, NamedParameterJdbcTemplate } from './jdbc-template.js';

/** Takes a `dataSource` or a `jdbcTemplate` as a property. */
export abstract class JdbcDaoSupport {
  #template: JdbcTemplate | undefined;

  setDataSource(dataSource: object): void {
    if (this.#template?.getDataSource() === dataSource) return;
    this.#template = this.createJdbcTemplate(dataSource);
    this.initTemplateConfig();
  }

  getDataSource(): object {
    return this.getJdbcTemplate().getDataSource()!;
  }

  setJdbcTemplate(template: JdbcTemplate): void {
    this.#template = template;
    this.initTemplateConfig();
  }

  getJdbcTemplate(): JdbcTemplate {
    if (this.#template) return this.#template;
    throw new BeansError(
      'unset-property',
      `${this.constructor.name} needs a "dataSource" or a "jdbcTemplate"`,
    );
  }

  afterPropertiesSet(): void | Promise<void> {
    this.checkDaoConfig();
    return this.initDao();
  }

  protected createJdbcTemplate(dataSource: object): JdbcTemplate {
    return new JdbcTemplate(dataSource);
  }

  protected checkDaoConfig(): void {
    this.getJdbcTemplate();
  }

  /** Called whenever there is a new template. */
  protected initTemplateConfig(): void {}

  /** Called once the properties are set. */
  protected initDao(): void | Promise<void> {}
}

export class NamedParameterJdbcDaoSupport extends JdbcDaoSupport {
  #named: NamedParameterJdbcTemplate | undefined;

  getNamedParameterJdbcTemplate(): NamedParameterJdbcTemplate {
    const template = this.getJdbcTemplate();
    if (this.#named?.getJdbcTemplate() !== template) this.#named = new NamedParameterJdbcTemplate(template);
    return this.#named;
  }
}
