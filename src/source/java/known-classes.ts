// The JDK's and Spring's classes that a wildcard import commonly stands for. Any other such name stays unresolved.

const PACKAGES: Readonly<Record<string, string>> = {
  'java.lang': `AbstractMethodError Appendable ArithmeticException ArrayIndexOutOfBoundsException
    ArrayStoreException AssertionError AutoCloseable Boolean Byte CharSequence Character Class ClassCastException
    ClassFormatError ClassLoader ClassNotFoundException ClassValue CloneNotSupportedException Cloneable Comparable
    Deprecated Double Enum Error Exception ExceptionInInitializerError Float FunctionalInterface IllegalAccessError
    IllegalAccessException IllegalArgumentException IllegalMonitorStateException IllegalStateException
    IllegalThreadStateException IncompatibleClassChangeError IndexOutOfBoundsException InheritableThreadLocal
    InstantiationException Integer InternalError InterruptedException Iterable LinkageError Long Math Module
    ModuleLayer NegativeArraySizeException NoClassDefFoundError NoSuchFieldError NoSuchFieldException
    NoSuchMethodError NoSuchMethodException NullPointerException Number NumberFormatException Object
    OutOfMemoryError Override Package Process ProcessBuilder ProcessHandle Readable Record
    ReflectiveOperationException Runnable Runtime RuntimeException RuntimePermission SafeVarargs ScopedValue
    SecurityException SecurityManager Short StackOverflowError StackTraceElement StackWalker StrictMath String
    StringBuffer StringBuilder StringIndexOutOfBoundsException SuppressWarnings System Thread ThreadGroup
    ThreadLocal Throwable TypeNotPresentException UnsatisfiedLinkError UnsupportedOperationException VerifyError
    VirtualMachineError Void`,
  'java.lang.annotation':
    'Annotation Documented ElementType Inherited Repeatable Retention RetentionPolicy Target',
  'java.lang.reflect': 'Constructor Field InvocationHandler Method Type',
  'java.util': `AbstractCollection AbstractList AbstractMap AbstractSet ArrayDeque ArrayList Arrays BitSet Calendar
    Collection Collections Comparator Currency Date Deque Dictionary EnumMap EnumSet Enumeration EventListener
    EventObject GregorianCalendar HashMap HashSet Hashtable IdentityHashMap Iterator LinkedHashMap LinkedHashSet
    LinkedList List ListIterator Locale Map NavigableMap NavigableSet Objects Observable Observer Optional
    PriorityQueue Properties Queue Random ResourceBundle Set SortedMap SortedSet Stack TimeZone Timer TimerTask
    TreeMap TreeSet UUID Vector WeakHashMap`,
  'java.util.concurrent': `BlockingQueue Callable CompletableFuture CompletionStage ConcurrentHashMap
    ConcurrentLinkedQueue ConcurrentMap CopyOnWriteArrayList CopyOnWriteArraySet CountDownLatch Executor
    ExecutorService Future LinkedBlockingQueue ScheduledExecutorService ScheduledFuture Semaphore ThreadFactory
    ThreadPoolExecutor TimeUnit`,
  'java.util.concurrent.atomic': 'AtomicBoolean AtomicInteger AtomicLong AtomicReference',
  'java.util.function':
    'BiConsumer BiFunction BiPredicate Consumer Function Predicate Supplier UnaryOperator',
  'java.util.regex': 'Matcher Pattern',
  'java.util.stream': 'Stream',
  'java.io': `BufferedReader BufferedWriter Closeable Externalizable File FileFilter FilenameFilter IOException
    InputStream ObjectInputStream ObjectOutputStream OutputStream PrintStream PrintWriter Reader Serializable Writer`,
  'java.math': 'BigDecimal BigInteger MathContext RoundingMode',
  'java.net': 'InetAddress InetSocketAddress Proxy ServerSocket Socket SocketAddress URI URL URLConnection',
  'java.nio.charset': 'Charset StandardCharsets',
  'java.nio.file': 'Path',
  'java.sql': 'Blob Clob Connection Date PreparedStatement ResultSet SQLException Statement Time Timestamp',
  'java.text': 'DateFormat DecimalFormat MessageFormat NumberFormat SimpleDateFormat',
  'java.time':
    'Clock Duration Instant LocalDate LocalDateTime LocalTime OffsetDateTime Period ZoneId ZonedDateTime',
  'org.springframework.beans.factory':
    'BeanFactory BeanFactoryAware BeanNameAware DisposableBean FactoryBean InitializingBean',
  'org.springframework.context': `ApplicationContext ApplicationContextAware ApplicationEvent
    ApplicationEventPublisher ApplicationListener Lifecycle MessageSource SmartLifecycle`,
  'org.springframework.context.event':
    'ContextClosedEvent ContextRefreshedEvent ContextStartedEvent ContextStoppedEvent',
  'org.springframework.core.env': 'Environment',
  'javax.sql': 'DataSource XADataSource',
};

const CLASSES = new Set(
  Object.entries(PACKAGES).flatMap(([name, classes]) =>
    classes.split(/\s+/).map((each) => `${name}.${each}`),
  ),
);

export function isKnownClass(name: string): boolean {
  return CLASSES.has(name);
}
