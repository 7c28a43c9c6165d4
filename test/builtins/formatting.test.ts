import { describe, expect, test } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';

class Registrar {
  editor;
  registerCustomEditors(editors) {
    editors.registerCustomEditor(Date, this.editor);
  }
}

class Species {
  constructor(name) {
    this.name = name;
  }
}

class SpeciesFormatter {
  parse(text) {
    return new Species(text.toLowerCase());
  }
  print(species) {
    return species.name.toUpperCase();
  }
}

const classes = registry({
  Registrar,
  Species,
  SpeciesFormatter: [SpeciesFormatter, { methods: { parse: { returns: 'Species' } } }],
  Shapeless: class {
    parse() {}
    print() {}
  },
  Pet: [class {}, { properties: { born: 'Date', species: 'Species' } }],
});

describe('CustomDateEditor', () => {
  async function born(text, args) {
    const context = await load(
      `<bean id="pet" class="Pet" p:born="${text}"/>
       <bean class="org.springframework.beans.factory.config.CustomEditorConfigurer">
         <property name="propertyEditorRegistrars"><bean class="Registrar" p:editor-ref="editor"/></property>
       </bean>
       <bean id="format" class="java.text.SimpleDateFormat" c:_0="dd.MM.yyyy"/>
       <bean id="editor" class="org.springframework.beans.propertyeditors.CustomDateEditor" c:_0-ref="format" ${args}/>`,
      { classes },
    );
    return context.getBean('pet').born;
  }

  test('converts text through a registrar', async () => {
    expect(await born('01.02.2024', 'c:_1="false"')).toEqual(new Date(2024, 1, 1));
    expect(await born('', 'c:_1="true"')).toBeNull();
  });

  test.each([
    ['', 'c:_1="false"'],
    ['2024-02-01', 'c:_1="true"'],
    ['1.2.2024', 'c:_1="true" c:_2="10"'],
  ])('refuses "%s" with %s', async (text, args) => {
    const error = await failureOf(born(text, args));
    expect(error).toMatchObject({ code: 'conversion-failed', location: { line: 2 } });
  });
});

describe('FormattingConversionServiceFactoryBean', () => {
  const service = (formatter) =>
    `<bean id="conversionService" class="org.springframework.format.support.FormattingConversionServiceFactoryBean">
       <property name="formatters"><set><bean class="${formatter}"/></set></property>
     </bean>`;

  test('parses and prints', async () => {
    const pet = '<bean id="pet" class="Pet" p:species="Cat"/>';
    const context = await load(pet + service('SpeciesFormatter'), { classes });
    const { species } = context.getBean('pet');
    expect(species).toStrictEqual(new Species('cat'));
    expect(context.getBean('conversionService').convert(species, String)).toBe('CAT');
  });

  test.each([
    ['Registrar', 'unknown-method'],
    ['Shapeless', 'invalid-shape'],
  ])('refuses %s as a formatter', async (formatter, code) => {
    expect(await failureOf(load(service(formatter), { classes }))).toMatchObject({
      code,
      location: { line: 2 },
    });
  });
});
