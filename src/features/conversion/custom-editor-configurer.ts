import type { ClassOrName } from '../../classes/converter.js';
import { parseType } from '../../classes/type-names.js';
import { containerOf } from '../../factory/container.js';
import { hasMethod, LOWEST_PRECEDENCE } from '../../factory/planning/hooks.js';

interface PropertyEditor {
  setAsText(text: string): void;
  getValue(): unknown;
}

interface Registrar {
  registerCustomEditors(registry: {
    registerCustomEditor(type: ClassOrName, editor: PropertyEditor): void;
  }): void;
}

/** The older way to convert text: a class of editors for each type. */
export class CustomEditorConfigurer {
  customEditors = new Map<string, new () => PropertyEditor>();
  propertyEditorRegistrars: Registrar[] = [];
  order = LOWEST_PRECEDENCE;

  getOrder(): number {
    return this.order;
  }

  postProcessBeanFactory(factory: object): void {
    const { classes, converter } = containerOf(factory);
    const add = (type: ClassOrName, getEditor: () => PropertyEditor): void => {
      const edited = (): ClassOrName =>
        typeof type === 'string' ? (classes.classFor(parseType(type))?.value ?? type) : type;
      converter.services.unshift({
        canConvert: (sourceType, targetType) => sourceType === String && targetType === edited(),
        convert(text) {
          const editor = getEditor();
          editor.setAsText(text as string);
          return editor.getValue();
        },
      });
    };
    for (const registrar of this.propertyEditorRegistrars) {
      registrar.registerCustomEditors({
        registerCustomEditor(type, editor) {
          if (hasMethod(editor, 'setAsText')) return add(type, () => editor);
          throw new TypeError('registerCustomEditor takes a type and an editor, and no property path');
        },
      });
    }
    for (const [typeName, Editor] of this.customEditors) add(typeName, () => new Editor());
  }
}
