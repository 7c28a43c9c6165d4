import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import org.springframework.context.support.ClassPathXmlApplicationContext;
import org.springframework.core.NestedExceptionUtils;

/** Each argument is a folder of resources and its contexts, joined by commas. Prints one verdict for each. */
public class StartContexts {
  public static void main(String[] args) throws Exception {
    java.util.logging.LogManager.getLogManager().reset();
    for (String argument : args) {
      String[] parts = argument.split(",", 2);
      URL[] resources = {new File(parts[0]).toURI().toURL()};
      Thread.currentThread().setContextClassLoader(new URLClassLoader(resources));
      try {
        try (var context = new ClassPathXmlApplicationContext(parts[1].split(","))) {
          // A bean named "use" stands for the application's first work.
          if (context.containsBean("use")) context.getBean("use", Runnable.class).run();
        }
        System.out.println("starts");
      } catch (RuntimeException failure) {
        System.out.println("fails: " + (failure + " " + NestedExceptionUtils.getMostSpecificCause(failure)).replace('\n', ' '));
      }
    }
    System.exit(0);
  }
}
