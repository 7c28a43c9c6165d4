// The supertypes of the JDK's common classes, as of Java 25. class-facts.ts describes the notation.

export const JDK = `
package java.beans
interface PropertyChangeListener implements EventListener
interface PropertyEditor
class PropertyEditorSupport implements PropertyEditor

package java.io
class BufferedReader extends Reader
class BufferedWriter extends Writer
interface Closeable implements AutoCloseable
interface DataInput
interface DataOutput
interface Externalizable implements Serializable
class File implements Serializable Comparable<File>
interface FileFilter
interface FilenameFilter
class FilterOutputStream extends OutputStream
interface Flushable
class IOException extends Exception
abstract InputStream implements Closeable
interface ObjectInput implements DataInput AutoCloseable
class ObjectInputStream extends InputStream implements ObjectInput ObjectStreamConstants
interface ObjectOutput implements DataOutput AutoCloseable
class ObjectOutputStream extends OutputStream implements ObjectOutput ObjectStreamConstants
interface ObjectStreamConstants
abstract OutputStream implements Closeable Flushable
class PrintStream extends FilterOutputStream implements Appendable
class PrintWriter extends Writer
abstract Reader implements Readable Closeable
interface Serializable
abstract Writer implements Appendable Closeable Flushable

package java.lang
class AbstractMethodError extends IncompatibleClassChangeError
abstract AbstractStringBuilder implements Appendable CharSequence
interface Appendable
class ArithmeticException extends RuntimeException
class ArrayIndexOutOfBoundsException extends IndexOutOfBoundsException
class ArrayStoreException extends RuntimeException
class AssertionError extends Error
interface AutoCloseable
class Boolean implements Serializable Comparable<Boolean> Constable
class Byte extends Number implements Comparable<Byte> Constable
interface CharSequence
class Character implements Serializable Comparable<Character> Constable
class Class<T> implements Serializable GenericDeclaration Type java.lang.invoke.TypeDescriptor$OfField<Class>
    Constable
class ClassCastException extends RuntimeException
class ClassFormatError extends LinkageError
abstract ClassLoader
class ClassNotFoundException extends ReflectiveOperationException
abstract ClassValue<T>
class CloneNotSupportedException extends Exception
interface Cloneable
interface Comparable<T>
annotation Deprecated
class Double extends Number implements Comparable<Double> Constable ConstantDesc
abstract Enum<E> implements Constable Comparable<E> Serializable
class Error extends Throwable
class Exception extends Throwable
class ExceptionInInitializerError extends LinkageError
class Float extends Number implements Comparable<Float> Constable ConstantDesc
annotation FunctionalInterface
class IllegalAccessError extends IncompatibleClassChangeError
class IllegalAccessException extends ReflectiveOperationException
class IllegalArgumentException extends RuntimeException
class IllegalMonitorStateException extends RuntimeException
class IllegalStateException extends RuntimeException
class IllegalThreadStateException extends IllegalArgumentException
class IncompatibleClassChangeError extends LinkageError
class IndexOutOfBoundsException extends RuntimeException
class InheritableThreadLocal<T> extends ThreadLocal<T>
class InstantiationException extends ReflectiveOperationException
class Integer extends Number implements Comparable<Integer> Constable ConstantDesc
class InternalError extends VirtualMachineError
class InterruptedException extends Exception
interface Iterable<T>
class LinkageError extends Error
class Long extends Number implements Comparable<Long> Constable ConstantDesc
class Math
class Module implements AnnotatedElement
class ModuleLayer
class NamedPackage
class NegativeArraySizeException extends RuntimeException
class NoClassDefFoundError extends LinkageError
class NoSuchFieldError extends IncompatibleClassChangeError
class NoSuchFieldException extends ReflectiveOperationException
class NoSuchMethodError extends IncompatibleClassChangeError
class NoSuchMethodException extends ReflectiveOperationException
class NullPointerException extends RuntimeException
abstract Number implements Serializable
class NumberFormatException extends IllegalArgumentException
class Object
class OutOfMemoryError extends VirtualMachineError
annotation Override
class Package extends NamedPackage implements AnnotatedElement
abstract Process
class ProcessBuilder
interface ProcessHandle implements Comparable<ProcessHandle>
interface Readable
abstract Record
class ReflectiveOperationException extends Exception
interface Runnable
class Runtime
class RuntimeException extends Exception
class RuntimePermission extends BasicPermission
annotation SafeVarargs
class ScopedValue<T>
class SecurityException extends RuntimeException
class SecurityManager
class Short extends Number implements Comparable<Short> Constable
class StackOverflowError extends VirtualMachineError
class StackTraceElement implements Serializable
class StackWalker
class StrictMath
class String implements Serializable Comparable<String> CharSequence Constable ConstantDesc
class StringBuffer extends AbstractStringBuilder implements Serializable Comparable<StringBuffer>
class StringBuilder extends AbstractStringBuilder implements Serializable Comparable<StringBuilder>
class StringIndexOutOfBoundsException extends IndexOutOfBoundsException
annotation SuppressWarnings
class System
class Thread implements Runnable
class ThreadGroup implements java.lang.Thread$UncaughtExceptionHandler
class ThreadLocal<T>
class Throwable implements Serializable
class TypeNotPresentException extends RuntimeException
class UnsatisfiedLinkError extends LinkageError
class UnsupportedOperationException extends RuntimeException
class VerifyError extends LinkageError
abstract VirtualMachineError extends Error
class Void

package java.lang.annotation
interface Annotation
annotation Documented
enum ElementType constants TYPE FIELD METHOD PARAMETER CONSTRUCTOR LOCAL_VARIABLE ANNOTATION_TYPE PACKAGE
    TYPE_PARAMETER TYPE_USE MODULE RECORD_COMPONENT
annotation Inherited
annotation Repeatable
annotation Retention
enum RetentionPolicy constants SOURCE CLASS RUNTIME
annotation Target

package java.lang.constant
interface Constable
interface ConstantDesc

package java.lang.reflect
class AccessibleObject implements AnnotatedElement
interface AnnotatedElement
class Constructor<T> extends Executable
abstract Executable extends AccessibleObject implements Member GenericDeclaration
class Field extends AccessibleObject implements Member
interface GenericDeclaration implements AnnotatedElement
interface InvocationHandler
interface Member
class Method extends Executable
interface Type

package java.math
class BigDecimal extends Number implements Comparable<BigDecimal>
class BigInteger extends Number implements Comparable<BigInteger>
class MathContext implements Serializable
enum RoundingMode constants UP DOWN CEILING FLOOR HALF_UP HALF_DOWN HALF_EVEN UNNECESSARY

package java.net
class InetAddress implements Serializable
class InetSocketAddress extends SocketAddress
class Proxy
class ServerSocket implements Closeable
class Socket implements Closeable
abstract SocketAddress implements Serializable
class URI implements Comparable<URI> Serializable
class URL implements Serializable
abstract URLConnection

package java.nio.charset
abstract Charset implements Comparable<Charset>
class StandardCharsets

package java.nio.file
interface Path implements Comparable<Path> Iterable<Path> Watchable
interface Watchable

package java.rmi
interface Remote

package java.security
abstract BasicPermission extends Permission
interface Guard
abstract Permission implements Guard Serializable
interface Principal
class SecureRandom extends Random

package java.sql
interface Blob
interface Clob
interface Connection implements Wrapper AutoCloseable
class Date extends java.util.Date
interface PreparedStatement implements Statement
interface ResultSet implements Wrapper AutoCloseable
class SQLException extends Exception implements Iterable<Throwable>
interface Statement implements Wrapper AutoCloseable
class Time extends java.util.Date
class Timestamp extends java.util.Date
interface Wrapper

package java.text
abstract DateFormat extends Format
class DecimalFormat extends NumberFormat
abstract Format implements Serializable Cloneable
class MessageFormat extends Format
abstract NumberFormat extends Format
class SimpleDateFormat extends DateFormat

package java.time
abstract Clock implements InstantSource
enum DayOfWeek implements TemporalAccessor TemporalAdjuster constants MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY
    SATURDAY SUNDAY
class Duration implements TemporalAmount Comparable<Duration> Serializable
class Instant implements Temporal TemporalAdjuster Comparable<Instant> Serializable
interface InstantSource
class LocalDate implements Temporal TemporalAdjuster ChronoLocalDate Serializable
class LocalDateTime implements Temporal TemporalAdjuster ChronoLocalDateTime<LocalDate> Serializable
class LocalTime implements Temporal TemporalAdjuster Comparable<LocalTime> Serializable
enum Month implements TemporalAccessor TemporalAdjuster constants JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY
    AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER
class OffsetDateTime implements Temporal TemporalAdjuster Comparable<OffsetDateTime> Serializable
class Period implements ChronoPeriod Serializable
abstract ZoneId implements Serializable
class ZoneOffset extends ZoneId implements TemporalAccessor TemporalAdjuster Comparable<ZoneOffset>
class ZonedDateTime implements Temporal ChronoZonedDateTime<LocalDate> Serializable

package java.time.chrono
interface ChronoLocalDate implements Temporal TemporalAdjuster Comparable<ChronoLocalDate>
interface ChronoLocalDateTime<D> implements Temporal TemporalAdjuster Comparable<ChronoLocalDateTime>
interface ChronoPeriod implements TemporalAmount
interface ChronoZonedDateTime<D> implements Temporal Comparable<ChronoZonedDateTime>

package java.time.format
class DateTimeFormatter

package java.time.temporal
enum ChronoUnit implements TemporalUnit constants NANOS MICROS MILLIS SECONDS MINUTES HOURS HALF_DAYS DAYS
    WEEKS MONTHS YEARS DECADES CENTURIES MILLENNIA ERAS FOREVER
interface Temporal implements TemporalAccessor
interface TemporalAccessor
interface TemporalAdjuster
interface TemporalAmount
interface TemporalUnit

package java.util
abstract AbstractCollection<E> implements Collection<E>
abstract AbstractList<E> extends AbstractCollection<E> implements List<E>
abstract AbstractMap<K,V> implements Map<K,V>
abstract AbstractQueue<E> extends AbstractCollection<E> implements Queue<E>
abstract AbstractSequentialList<E> extends AbstractList<E>
abstract AbstractSet<E> extends AbstractCollection<E> implements Set<E>
class ArrayDeque<E> extends AbstractCollection<E> implements Deque<E> Cloneable Serializable
class ArrayList<E> extends AbstractList<E> implements RandomAccess Cloneable Serializable
class Arrays
class BitSet implements Cloneable Serializable
abstract Calendar implements Serializable Cloneable Comparable<Calendar>
interface Collection<E> implements Iterable<E>
class Collections
interface Comparator<T>
class Currency implements Serializable
class Date implements Serializable Cloneable Comparable<java.util.Date>
interface Deque<E> implements Queue<E> SequencedCollection<E>
abstract Dictionary<K,V>
class EnumMap<K,V> extends AbstractMap<K,V> implements Serializable Cloneable
abstract EnumSet<E> extends AbstractSet<E> implements Cloneable Serializable
interface Enumeration<E>
interface EventListener
class EventObject implements Serializable
class GregorianCalendar extends Calendar
class HashMap<K,V> extends AbstractMap<K,V> implements Cloneable Serializable
class HashSet<E> extends AbstractSet<E> implements Cloneable Serializable
class Hashtable<K,V> extends Dictionary<K,V> implements Map<K,V> Cloneable Serializable
class IdentityHashMap<K,V> extends AbstractMap<K,V> implements Serializable Cloneable
interface Iterator<E>
class LinkedHashMap<K,V> extends HashMap<K,V> implements SequencedMap<K,V>
class LinkedHashSet<E> extends HashSet<E> implements SequencedSet<E>
class LinkedList<E> extends AbstractSequentialList<E> implements Deque<E> Cloneable Serializable
interface List<E> implements SequencedCollection<E>
interface ListIterator<E> implements Iterator<E>
class Locale implements Cloneable Serializable
interface Map<K,V>
interface NavigableMap<K,V> implements SortedMap<K,V>
interface NavigableSet<E> implements SortedSet<E>
class Objects
class Observable
interface Observer
class Optional<T>
class PriorityQueue<E> extends AbstractQueue<E> implements Serializable
class Properties extends Hashtable<Object,Object>
interface Queue<E> implements Collection<E>
class Random implements RandomGenerator Serializable
interface RandomAccess
abstract ResourceBundle
interface SequencedCollection<E> implements Collection<E>
interface SequencedMap<K,V> implements Map<K,V>
interface SequencedSet<E> implements SequencedCollection<E> Set<E>
interface Set<E> implements Collection<E>
interface SortedMap<K,V> implements SequencedMap<K,V>
interface SortedSet<E> implements Set<E> SequencedSet<E>
class Stack<E> extends Vector<E>
abstract TimeZone implements Serializable Cloneable
class Timer
abstract TimerTask implements Runnable
class TreeMap<K,V> extends AbstractMap<K,V> implements NavigableMap<K,V> Cloneable Serializable
class TreeSet<E> extends AbstractSet<E> implements NavigableSet<E> Cloneable Serializable
class UUID implements Serializable Comparable<UUID>
class Vector<E> extends AbstractList<E> implements RandomAccess Cloneable Serializable
class WeakHashMap<K,V> extends AbstractMap<K,V>

package java.util.concurrent
abstract AbstractExecutorService implements ExecutorService
class ArrayBlockingQueue<E> extends AbstractQueue<E> implements BlockingQueue<E> Serializable
interface BlockingDeque<E> implements BlockingQueue<E> Deque<E>
interface BlockingQueue<E> implements Queue<E>
interface Callable<V>
class CompletableFuture<T> implements Future<T> CompletionStage<T>
interface CompletionStage<T>
class ConcurrentHashMap<K,V> extends AbstractMap<K,V> implements ConcurrentMap<K,V> Serializable
class ConcurrentLinkedQueue<E> extends AbstractQueue<E> implements Serializable
interface ConcurrentMap<K,V> implements Map<K,V>
interface ConcurrentNavigableMap<K,V> implements ConcurrentMap<K,V> NavigableMap<K,V>
class ConcurrentSkipListMap<K,V> extends AbstractMap<K,V> implements ConcurrentNavigableMap<K,V> Cloneable
    Serializable
class CopyOnWriteArrayList<E> implements List<E> RandomAccess Cloneable Serializable
class CopyOnWriteArraySet<E> extends AbstractSet<E> implements Serializable
class CountDownLatch
interface Delayed implements Comparable<Delayed>
interface Executor
interface ExecutorService implements Executor AutoCloseable
class Executors
class ForkJoinPool extends AbstractExecutorService implements ScheduledExecutorService
interface Future<V>
class LinkedBlockingDeque<E> extends AbstractQueue<E> implements BlockingDeque<E> Serializable
class LinkedBlockingQueue<E> extends AbstractQueue<E> implements BlockingQueue<E> Serializable
class PriorityBlockingQueue<E> extends AbstractQueue<E> implements BlockingQueue<E> Serializable
interface RejectedExecutionHandler
interface ScheduledExecutorService implements ExecutorService
interface ScheduledFuture<V> implements Delayed Future<V>
class ScheduledThreadPoolExecutor extends ThreadPoolExecutor implements ScheduledExecutorService
class Semaphore implements Serializable
class SynchronousQueue<E> extends AbstractQueue<E> implements BlockingQueue<E> Serializable
interface ThreadFactory
class ThreadPoolExecutor extends AbstractExecutorService
enum TimeUnit constants NANOSECONDS MICROSECONDS MILLISECONDS SECONDS MINUTES HOURS DAYS

package java.util.concurrent.atomic
class AtomicBoolean implements Serializable
class AtomicInteger extends Number
class AtomicLong extends Number
class AtomicReference<V> implements Serializable

package java.util.concurrent.locks
interface Lock
interface ReadWriteLock
class ReentrantLock implements Lock Serializable
class ReentrantReadWriteLock implements ReadWriteLock Serializable

package java.util.function
interface BiConsumer<T,U>
interface BiFunction<T,U,R>
interface BiPredicate<T,U>
interface Consumer<T>
interface Function<T,R>
interface Predicate<T>
interface Supplier<T>
interface UnaryOperator<T> implements Function<T,T>

package java.util.random
interface RandomGenerator

package java.util.regex
interface MatchResult
class Matcher implements MatchResult
class Pattern implements Serializable

package java.util.stream
interface BaseStream<T,S> implements AutoCloseable
interface Stream<T> implements BaseStream<T,Stream>

package javax.management
interface MBeanRegistration
interface MBeanServer implements MBeanServerConnection
interface MBeanServerConnection
interface NotificationListener implements EventListener
class ObjectName implements Comparable<ObjectName> QueryExp
interface QueryExp implements Serializable

package javax.sql
interface CommonDataSource
interface ConnectionPoolDataSource implements CommonDataSource
interface DataSource implements CommonDataSource Wrapper
interface XADataSource implements CommonDataSource
`;
