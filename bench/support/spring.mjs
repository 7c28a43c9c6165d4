import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { write } from './files.mjs';
import { run } from './processes.mjs';

const JARS = process.env.SPRING_JARS ?? '/usr/share/java';
const NEEDED_JAR = /^(spring3?-(core|beans|context|expression|aop|jcl)|commons-logging)\b.*\.jar$/;

const SERVICE = `package bench;

public class Service {
  String name;
  int size;
  Service parent;

  public void setName(String name) { this.name = name; }
  public void setSize(int size) { this.size = size; }
  public void setParent(Service parent) { this.parent = parent; }
}`;

const START = `package bench;

import java.nio.file.*;

public class Start {
  public static void main(String[] files) throws Exception {
    var context = new org.springframework.context.support.FileSystemXmlApplicationContext(files);
    long sum = 0;
    for (String name : context.getBeanDefinitionNames()) {
      var service = (Service) context.getBean(name);
      sum += service.name.length() + service.size + (service.parent == null ? 0 : service.parent.size);
    }
    context.close();
    var status = Path.of("/proc/self/status");
    var peak = Files.exists(status) ? Files.readString(status).split("VmHWM:\\\\s*")[1].split(" ")[0] : "NaN";
    System.out.println(sum + " " + peak);
  }
}`;

/** Gives a function from a file of services to the command that loads it on Spring, or says why there is none. */
export function prepareSpring(folder) {
  const jars = existsSync(JARS) ? readdirSync(JARS).filter((name) => NEEDED_JAR.test(name)) : [];
  if (!jars.some((name) => name.includes('context'))) {
    return { reason: `no Spring jars are in ${JARS} (SPRING_JARS)` };
  }
  const classpath = [folder, ...jars.map((name) => join(JARS, name))].join(delimiter);
  const sources = [
    write(join(folder, 'bench/Service.java'), SERVICE),
    write(join(folder, 'bench/Start.java'), START),
  ];
  try {
    run(['javac', '-cp', classpath, ...sources]);
  } catch (error) {
    return { reason: error.message };
  }
  return { commandFor: (file) => ['java', '-cp', classpath, 'bench.Start', `file:${file}`] };
}
