import type { TypeKey } from '../../classes/bean-class.js';
import { parseType } from '../../classes/type-names.js';
import { containerOf } from '../../factory/container.js';
import { LOWEST_PRECEDENCE } from '../../factory/hooks.js';

interface PropertyEditor {
  setAsText(text: string): void;
  getValue(): unknown;
}

/** The older way to convert text: a class of editors for each type. */
export class CustomEditorConfigurer {
  customEditors = new Map<string, new () => PropertyEditor>();
  order = LOWEST_PRECEDENCE;

  getOrder(): number {
    return this.order;
  }

  postProcessBeanFactory(factory: object): void {
    const { classes, converter } = containerOf(factory);
    for (const [typeName, Editor] of this.customEditors) {
      const edited = (): TypeKey => classes.classFor(parseType(typeName))?.value ?? typeName;
      converter.services.unshift({
        canConvert: (sourceType, targetType) => sourceType === String && targetType === edited(),
        convert(text) {
          const editor = new Editor();
          editor.setAsText(text as string);
          return editor.getValue();
        },
      });
    }
  }
}
