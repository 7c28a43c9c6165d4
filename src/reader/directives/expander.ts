import { KeyTree } from '../../environment/child-keys.js';
import type { Environment } from '../../environment/environment.js';
import { attributeOf, isBeansElement } from '../attributes.js';
import { generateNames, parseBeanAttributes, registerBean, statedNames } from '../bean-parser.js';
import type { Block } from '../block.js';
import type { DeferredReading } from '../deferred-reading.js';
import type { XmlAttribute, XmlElement } from '../element.js';
import {
  asksForBeans,
  checkDirectivesIn,
  type Directive,
  holdsDirective,
  holdsQuestionOfBeans,
  mayAddProperties,
  namesWrittenIn,
  partsOf,
  questionOf,
  variableOf,
} from './directives.js';
import { LoopCopies, type Round, roundOf } from './loop-copies.js';
import { type Asking, holds, listedItems, type Questions, settledText } from './questions.js';

/** Searching this many definitions for a type counts as one element towards the limit on loops. */
const DEFINITIONS_PER_NODE = 10;

/** Where elements stand. */
export interface Site {
  readonly block: Block;
  readonly round: Round | undefined;
  /** The name of the bean around them, which is no item of a loop by type. */
  readonly holder?: string | undefined;
}

type ReadStatement = (element: XmlElement, round: Round | undefined) => Promise<void> | void;

/** Turns conditions and loops into the plain elements that they stand for, so that nothing else knows of them. */
export class Expander {
  readonly #copies = new LoopCopies();
  #keys: KeyTree | undefined;
  /** Whether something that defines beans has been left undecided. */
  mayLackBeans = false;

  constructor(
    private readonly deferred: DeferredReading,
    private readonly questions: Questions,
  ) {}

  /** Hands the content of a `<beans>` to `read`, one by one, since each may change the answer for the next. */
  async readStatements(elements: readonly XmlElement[], site: Site, read: ReadStatement): Promise<void> {
    const { block, round } = site;
    for (const part of partsOf(elements, (...fault) => reportAt(site, ...fault))) {
      if ('body' in part) {
        const expand = () =>
          this.#expand(part, site, (body, inner) => this.readStatements(body, inner, read));
        if (asksForBeans(part.element)) this.deferred.add(expand);
        else await expand();
      } else if (isBeansElement(part, 'beans')) {
        await read(this.#copies.withoutChildren(part, round, block), round);
      } else if (!holdsDirective(part)) {
        const reading = read(this.#copies.whole(part, round, block), round);
        if (reading) await reading;
      } else {
        await this.#readWithDirectives(this.#copies.withoutChildren(part, round, block), site, read);
      }
    }
  }

  async #readWithDirectives(element: XmlElement, site: Site, read: ReadStatement): Promise<void> {
    if (!holdsQuestionOfBeans(element)) {
      await read({ ...element, children: await this.#expanded(element.children, site) }, site.round);
      return;
    }
    const reserved = reserveBean(element, site.block);
    this.deferred.add(async () => {
      const children = await this.#expanded(element.children, { ...site, holder: reserved.name });
      reserved.release();
      await read({ ...reserved.element, children }, site.round);
    });
  }

  async #expanded(
    elements: readonly XmlElement[],
    site: Site,
    into: XmlElement[] = [],
  ): Promise<XmlElement[]> {
    for (const part of partsOf(elements, (...fault) => reportAt(site, ...fault))) {
      if ('body' in part) {
        await this.#expand(part, site, (body, inner) => this.#expanded(body, inner, into));
      } else {
        const copy = this.#copies.withoutChildren(part, site.round, site.block);
        into.push({ ...copy, children: await this.#expanded(part.children, site) });
      }
    }
    return into;
  }

  async #expand(
    directive: Directive,
    site: Site,
    take: (body: readonly XmlElement[], site: Site) => Promise<unknown>,
  ): Promise<void> {
    const { block, round } = site;
    const element = this.#copies.withoutChildren(directive.element, round, block);
    const question = questionOf(element, block.report);
    if (element.name === 'if') {
      const equals = attributeOf(element, 'equals');
      const answer =
        question && (await this.#ask(question, block, (asking) => holds(question, equals, asking)));
      if (answer === undefined) return this.#leaveUndecided(directive, block);
      checkDirectivesIn(answer ? directive.otherwise : directive.body, block.report);
      await take(answer ? directive.body : directive.otherwise, site);
      return;
    }
    const variable = variableOf(directive.element, block.report);
    const items =
      question && variable && this.#copies.allow(0, element.location, block)
        ? await this.#ask(question, block, (asking) => this.#itemsOf(directive, question, site, asking))
        : undefined;
    if (!items) return this.#leaveUndecided(directive, block);
    for (const item of items) {
      if (!this.#copies.allow(1, element.location, block)) return this.#leaveUndecided(directive, block);
      await take(directive.body, { ...site, round: roundOf(variable!, item, round) });
    }
  }

  async #ask<T>(
    { name, location }: XmlAttribute,
    block: Block,
    answer: (asking: Asking) => Promise<T | undefined>,
  ): Promise<T | undefined> {
    try {
      return await answer({ block, questions: this.questions, mayLackBeans: this.mayLackBeans });
    } catch (thrown) {
      block.reportThrown(thrown, `reading "${name}"`, location);
      return undefined;
    }
  }

  async #itemsOf(
    loop: Directive,
    source: XmlAttribute,
    { block, holder }: Site,
    asking: Asking,
  ): Promise<string[] | undefined> {
    if (source.name === 'in') return listedItems(source, asking);
    const { environment, definitions } = block;
    const text = settledText(source, environment)?.trim();
    if (text === undefined) return undefined;
    if (source.name === 'prefix') {
      // The items that are in sight are checked all the same.
      if (environment.mayHaveOtherProperties || environment.isAssumed?.(`${text}.*`))
        this.#leaveUndecided(loop, block);
      return this.#keysOf(environment).childrenOf(text);
    }
    if (asking.mayLackBeans) this.#leaveUndecided(loop, block);
    this.#copies.allow(definitions.names().length / DEFINITIONS_PER_NODE, source.location, block);
    const names = await asking.questions.namesOfType(text, source.location);
    return names.filter((name) => name !== holder);
  }

  #keysOf(environment: Environment): KeyTree {
    const sources = [...environment.getPropertySources()];
    const known = this.#keys?.sources;
    const isCurrent =
      known?.length === sources.length && known.every((each, index) => each === sources[index]);
    if (!isCurrent) this.#keys = new KeyTree(sources);
    return this.#keys!;
  }

  /** Only a tool gets here, as a real load has an answer or has stopped. What follows mustn't count on the content's absence. */
  #leaveUndecided({ body, otherwise }: Directive, { environment, leaveUndecided }: Block): void {
    const content = [...body, ...otherwise];
    leaveUndecided(namesWrittenIn(content));
    if (mayAddProperties(content))
      environment.addDeclaredSource({ name: 'undecided', getProperty: () => undefined, isUnread: true });
  }
}

function reportAt(
  { block, round }: Site,
  ...[summary, location, details]: Parameters<Block['report']>
): void {
  block.report(summary, round ? { ...location, item: round.label } : location, details);
}

export interface ReservedBean {
  readonly name: string | undefined;
  /** With an `id`, if its name had to be generated. */
  readonly element: XmlElement;
  /** Makes room for the whole definition. */
  release(): void;
}

/** A bean whose content has to wait is still unconditional, so its names and its class are registered at once. */
function reserveBean(element: XmlElement, block: Block): ReservedBean {
  const { definitions } = block;
  const { location } = element;
  const stated = statedNames(element, block);
  const isBean = isBeansElement(element, 'bean');
  if (!isBean && stated.name === undefined) return { name: undefined, element, release() {} };

  const definition = isBean ? parseBeanAttributes(element, stated.name, { block }) : { location };
  const bean = { ...stated, definition };
  if (bean.name === undefined) generateNames(bean, location, block);
  const name = registerBean(bean, location, block);
  const id = { namespace: '', name: 'id', value: name, location };
  return {
    name,
    element: stated.name === undefined ? { ...element, attributes: [id, ...element.attributes] } : element,
    release: () => definitions.withdraw(name, definition),
  };
}
