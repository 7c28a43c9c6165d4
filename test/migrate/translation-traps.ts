// Java that would mean something else if it were copied into JavaScript word for word.
// Each line is a result type and the body of a method with the parameters (int a, int b, String s, String t, double d).

export const HELPERS = String.raw`
  private String unset;
  private Integer unsetNumber;
  private int counter;
  private void forget() { unset = null; unsetNumber = null; }
  private static int sum(int... values) { int sum = 0; for (int each : values) sum += each; return sum; }
  private static int factorial(int n) { return n <= 1 ? 1 : n * factorial(n - 1); }
  
  private String kind(int value) { return "int"; }
  private String kind(long value) { return "long"; }
  private String kind(char value) { return "char"; }
  private String kind(Object value) { return "object"; }
  private String sized(int one) { return "one"; }
  private String sized(int one, int two) { return "two"; }
  private Integer positive(int value) { if (value > 0) return value; return null; }
  private int bump() { counter++; return counter; }
  private List<Integer> numbers() { List<Integer> all = new ArrayList<>(); all.add(7); all.add(2); all.add(0); all.add(1); return all; }
`;

export const OTHER_CLASSES = {
  'traps.Point': `public class Point {
    private final int x;
    public Point(int x) { this.x = x; }
    @Override public boolean equals(Object other) { return other instanceof Point && ((Point) other).x == x; }
    @Override public int hashCode() { return x; }
  }`,
  'traps.Level': 'public enum Level { LOW, HIGH }',
  'traps.Parent': `public class Parent {
    protected int size = 7 / 2;
    public String describe() { return name() + size; }
    protected String name() { return "parent"; }
  }`,
  'traps.Child': `public class Child extends Parent {
    private final char mark = 'a' + 1;
    public Child(int size) { this.size += size; }
    @Override protected String name() { return super.name() + mark; }
  }`,
  'traps.Coded': `public class Coded extends IllegalStateException {
    private final int code;
    public Coded(String message, int code, Throwable cause) { super(message, cause); this.code = code; }
    public int getCode() { return code; }
  }`,
  'traps.Refused':
    'public class Refused extends Exception { public Refused(String message) { super(message); } }',
};

const LINES = String.raw`
int return a / b;
int return a % b;
double return 1.0 / (a % 7);
double return 1.0 / (a * b);
double return 1.0 / -a;
double return a / 2 + d;
double return a / 2.0;
double return d % b;
long long n = a; return n * 100000 / b;
int return (int) d;
long return (long) (d % 1000);
int return (byte) a + (short) (a * 1000);
int int x = a; x /= b; return x;
int int x = a; x += 1.5; return x;
int int x = a; x *= 0.5; return x;
int byte x = (byte) a; x += 100; return x;
int int x = a; x += x++ + ++x; return x;
int int x = a; x = x++; return x;
int return a >> b;
int return a >>> b;
int return a << (b & 7);
long long n = a; return n << 33;
long long n = a * 10000000000L; return n >> 3;
long long n = a * 10000000000L; return n & 0xFFFFFFFFFFL;
int return ~a ^ b | 3 & a;
boolean return a > 0 ^ b > 0;
int counter = 0; boolean both = a > 0 & bump() > 0; return counter;
double float f = a; return f / 3;
double return 0.1f + d;
String return "" + (float) d;
int return 'a' + a;
String return 'a' + 'b' + s;
String return s + 'a' + 'b';
String return a + b + s + a + b;
String char c = 'a'; c += 2; c++; return "" + c;
char return (char) ('a' + Math.abs(a) % 26);
int return s.charAt(0) - '0';
boolean return s.charAt(0) > 96;
boolean return s.charAt(0) == 97;
String return "" + (a > 0 ? 'x' : 0);
String return "" + (a > 0 ? 'x' : b);
String return "" + (a > 0 ? 1 : 2.0);
double return 'a' * d;
boolean return s.equals(t);
boolean return "abc".equals(s);
boolean return Objects.equals(s, t);
boolean return s + "x" == t + "x";
boolean Integer x = a + 1000, y = a + 1000; return x == y;
boolean Integer x = a; return x.equals(b);
boolean Long x = (long) a; return x.equals(a);
boolean Double x = d; return x.equals(d);
boolean Character c = 'a'; return c.equals("a");
boolean return s.equalsIgnoreCase(t);
int return s.compareTo(t);
int return s.hashCode();
boolean return unset == null && unsetNumber == null;
String return unset;
String return unset + s + unsetNumber + null;
String return s + t;
String String u = null; u += s; return u;
String return s.concat(t);
String return String.valueOf(s) + String.valueOf(a) + String.valueOf(d);
int return positive(a);
int return positive(a) + 1;
boolean return positive(a) < 5;
boolean return positive(a) == 0;
int Integer x = positive(a); x++; return x;
Integer return b > 0 ? positive(a) : 0;
int Boolean flag = a > 0 ? Boolean.TRUE : null; if (flag) return 1; return 2;
int return positive(a).intValue();
String return kind(a) + kind((long) a) + kind('c') + kind(s) + kind(positive(1));
String return sized(a) + sized(a, b);
String return s.replace("a", "$&");
String return s.replace(".", t);
String return s.replace(t, "-");
String return s.replace('a', '$');
String return s.replaceAll(".", "x");
String return s.replaceAll("\\s+", "_");
String return s.replaceAll("(a)(b)?", "$2$1");
String return s.replaceAll("a*", "-");
String return s.replaceAll("c$", "-");
String return s.replaceAll("[^a-z]", "");
String return s.replaceFirst("[a,]", "-");
String return s.replaceAll("a", "\\$");
boolean return s.matches("a|[a-c]+");
boolean return s.matches("^-?\\d+$");
String return String.join("|", s.split(","));
String return String.join("|", s.split("\\."));
String return String.join("|", s.split("\\s*(,|b)\\s*"));
int return s.split(",").length;
int return s.split(".").length;
int return s.split("").length;
int return s.split("|").length;
String return s.split(",")[1];
String return s.trim();
boolean return s.isBlank() || t.isEmpty();
String return s.toUpperCase() + t.toLowerCase(Locale.ROOT);
String return s.substring(a);
String return s.substring(a, b);
char return s.charAt(a);
boolean return s.startsWith(t) || s.endsWith(t);
boolean return s.contains(t);
int return s.indexOf(t, a) * 100 + s.lastIndexOf('a');
int return s.indexOf(97);
String return String.format("%s=%d%%%n", s, a);
String return String.format("%5d|%.2f", a, d);
String return new StringBuilder(s).append(a).append('c').append(d).append(t).reverse().toString();
String StringBuilder out = new StringBuilder('a'); return out.append(a).toString();
String StringBuilder out = new StringBuilder("abc"); out.insert(a, t); out.deleteCharAt(b); out.setLength(out.length() - 1); return "" + out;
int int n = 0; for (char c : s.toCharArray()) if (Character.isDigit(c) || Character.isUpperCase(c) || Character.isWhitespace(c)) n++; return n;
char return Character.toUpperCase(s.charAt(0));
String return "" + d;
String return d * 1e7 + " " + d / 1e4 + " " + (double) a;
int return Integer.parseInt(s);
long return Long.parseLong(s) % 1000;
double return Double.parseDouble(s);
boolean return Boolean.parseBoolean(s);
int try { return Integer.valueOf(s); } catch (IllegalArgumentException e) { return -1; }
long return Math.round(d % 1000);
double return 1.0 / Math.round(d % 1000);
int return Math.floorMod(a, b) * 1000 + Math.floorDiv(a, b);
double return Math.max(a, d) + Math.abs(d) + Math.floor(d);
int return Integer.compare(a, b) + Math.min(a, b);
int return numbers().get(a);
String List<Integer> all = numbers(); all.set(a, b); return "" + all;
String List<Integer> all = numbers(); all.add(a, b); return "" + all;
String List<Integer> all = numbers(); all.remove(a); return "" + all;
String List<Integer> all = numbers(); all.remove(Integer.valueOf(a)); return "" + all;
String Collection<Integer> all = numbers(); return all.remove(a) + " " + all.size();
String List<Integer> all = numbers(); all.add(10); all.add(a); Collections.sort(all); return "" + all;
String List<String> all = new ArrayList<>(); all.add(s); all.add(t); all.addAll(all); return all + String.join("-", all);
boolean return numbers().contains((long) a);
int List<String> all = Arrays.asList(s, t); if (a > 0) all.add("x"); all.set(0, "y"); return all.size();
int List<String> all = List.of(s, t); if (a > 0) all.clear(); return all.size();
int List<Integer> all = numbers(); List<Integer> view = Collections.unmodifiableList(all); all.add(1); if (a > 0) view.add(2); return view.size();
int List<String> all = Collections.emptyList(); if (a > 0) all.add(s); return all.size();
int List<Integer> all = numbers(); for (Integer each : all) if (each == a) all.remove(each); return all.size();
int List<Integer> all = numbers(); for (int each : all) if (each == a && all.size() < 9) all.add(5); return all.size();
String List<Integer> all = numbers(); for (Iterator<Integer> each = all.iterator(); each.hasNext();) if (each.next() < a) each.remove(); return "" + all;
int List<Integer> all = numbers(); Iterator<Integer> each = all.iterator(); if (a > 0) all.add(1); return each.next();
int List<Integer> all = new ArrayList<>(); if (all.isEmpty()) { all.add(a); if (all.size() == 1) return 1; } return 0;
boolean return numbers().stream().anyMatch(each -> each > a);
String return "" + numbers().stream().map(each -> each / b).collect(java.util.stream.Collectors.toList());
int int[] all = new int[3]; all[a] = b; return all[0] + all[1] + all.length;
int int[] all = {1, 2, 3}; return all[a];
String String[] all = new String[2]; return all[0] + all[1];
int return new int[a].length;
String Map<String, Integer> map = new HashMap<>(); return map.put(s, a) + " " + map.put(t, b) + " " + map.get("none") + " " + map.remove(s);
int Map<String, Integer> map = new HashMap<>(); map.put(s, a); return map.get(t);
boolean Map<String, String> map = new HashMap<>(); map.put("k", s); return map.get("k") == null && map.containsKey("k");
String Map<String, String> map = new HashMap<>(); map.put("k", s); return map.getOrDefault("k", "none") + map.putIfAbsent("k", t) + map.get("k");
String Map<Long, String> map = new HashMap<>(); map.put((long) a, "x"); return map.get(a);
int Map<String, List<Integer>> map = new HashMap<>(); map.computeIfAbsent(s, key -> new ArrayList<>()).add(a); return map.get(s).size();
int Map<String, String> map = new java.util.concurrent.ConcurrentHashMap<>(); map.put(s, t); return map.size();
String Map<String, Integer> map = new HashMap<>(); map.put("z", 1); map.put("a", 2); String out = ""; for (String key : map.keySet()) out += key; return out;
String LinkedHashMap<String, Integer> map = new LinkedHashMap<>(); map.put("z", 1); map.put("a", 2); String out = ""; for (String key : map.keySet()) out += key; return out;
String Set<Integer> set = new HashSet<>(); set.add(9); set.add(a); String out = ""; for (int each : set) out += each; return out;
String Set<String> set = new TreeSet<>(); set.add("z"); set.add("a"); return "" + new ArrayList<>(set);
String Set<String> set = new HashSet<>(); return set.add(s) + " " + set.add(t) + " " + set.remove("abc") + set.size();
int Set<Point> set = new HashSet<>(); set.add(new Point(a)); set.add(new Point(b)); return set.size();
boolean List<Point> all = new ArrayList<>(); all.add(new Point(a)); return all.contains(new Point(b));
boolean return new Point(a).equals(new Point(b));
boolean return Objects.equals(new Point(a), new Point(b));
String return Optional.ofNullable(s).filter(each -> each.length() > 1).map(each -> each + "!").orElse(t);
String return Optional.of(s).get() + Objects.requireNonNull(t, "t");
boolean return new Date(a).before(new Date(b)) || new Date(a).equals(new Date(b));
int int n = 0; switch (a) { case 0: n++; case 1: n += 10; break; default: n += 100; case 2: n += 1000; } return n;
int switch (s) { case "abc": return 1; case "": return 2; default: return 3; }
int switch (s.charAt(0)) { case 'a': return 1; case 49: return 2; default: return 3; }
int switch (positive(a)) { case 1: return 1; default: return 3; }
int return switch (a) { case 0, 1 -> 5; default -> a / b; };
int try { return a / b; } finally { if (a == 7) return -1; }
int int n = 1; try { return n; } finally { n = 2; }
int try { return a / b + s.length(); } catch (ArithmeticException e) { return -1; } catch (NullPointerException e) { return -2; }
int try { return s.charAt(a); } catch (IndexOutOfBoundsException e) { return -1; }
int try { int[] all = {1}; return all[a]; } catch (IndexOutOfBoundsException e) { return -1; }
int try { return positive(a); } catch (NullPointerException e) { return -1; }
int try { try { if (a > 0) throw new Refused(s); return a / b; } catch (RuntimeException e) { return -1; } } catch (Refused e) { return -2; }
String try { throw new IllegalStateException(s); } catch (RuntimeException e) { return e.getMessage(); }
String try { throw new Refused(s); } catch (Exception e) { return e.getMessage(); }
int int n = 0; outer: for (int i = 0; i < 4; i++) { for (int j = 0; j < 4; j++) { if (j == a) continue outer; if (i == b) break outer; n++; } } return n;
int int n = 0; do { n++; if (n == a) continue; n++; } while (n < b && n < 20); return n;
boolean Object value = s; return value instanceof String;
boolean Object value = a; return value instanceof Long;
boolean Object value = 'c'; return value instanceof String;
int Object value = a > 0 ? s : numbers(); String cast = (String) value; return 1;
String Object value = d; return "" + value;
double int n = a * b; return 1.0 / n;
double int n = a % 7; double e = n; return 1 / e;
String int n = -a; return "" + (double) n;
boolean List<Integer> all = numbers(); return all.contains(a * b) && all.indexOf(-a) >= 0;
int long n = a * 3000000000L; return (int) n;
int Long n = a * 3000000000L; return n.intValue();
int return Integer.MAX_VALUE / (a | 1) % -5;
int return (char) a;
int return (int) 'a' + (char) (d * 3);
int return (short) d + (byte) d;
int return (int) (float) d % 1000;
int return 017 + 0b11 + 0xFFFFFFFF + 1_000;
int return a - -b - - -a + +b;
int return a > b ? a > 0 ? 1 : 2 : b > 0 ? 3 : 4;
int return a & b + 1 << 2 | a ^ b;
int int x = a; x -= b - 1; x *= b + 1; x %= 7; x <<= 2; x >>= 1; x ^= b; return x;
int int x = a; x >>>= 28; return x;
int short x = (short) a; x *= 1000; x--; return x;
double double e = d; e /= a; e %= 3; e++; return e;
String String u = s; u += a + b; u += 'c'; u += d; return u;
boolean boolean flag = a > 0; flag |= b > 0; flag &= bump() > 0; flag ^= s == null; return flag;
int int[] all = {1, 2, 3}; int i = 0; all[i++] += a; all[i] /= 2; all[2]++; return all[0] * 100 + all[1] * 10 + all[2] + i;
int counter = a; counter += bump(); return counter;
int counter = a; return counter + bump() * counter;
int int[][] grid = {{1, 2}, {3}}; return grid[a][b];
String return "\101\t\0\s\"'\\" + '\'' + '\u0041' + "$" + "{a}" + a;
String return "" + 1.0 + 1e10 + 0.00001 + 100L + true + (char) 65 + 1 / 2;
String final double half = 0.5 * 2; return "x" + half;
int return a * b;
int return a % 7;
String try { throw new Coded(s, a, new Refused(t)); } catch (Coded e) { return e.getMessage() + e.getCode() + e.getCause().getMessage(); }
String try { throw new Refused(s); } catch (Refused e) { return "failed: " + e; }
String return s.repeat(2);
String List<String> all = Arrays.asList(s, "_", "B", t); all.sort(String.CASE_INSENSITIVE_ORDER); return "" + all;
String List<String> all = Arrays.asList(s, "xyz", t); all.sort(Comparator.comparing(String::length).reversed()); return "" + all;
String List<String> all = Arrays.asList(s, "B", t); all.sort(Comparator.comparing(each -> each.trim(), String.CASE_INSENSITIVE_ORDER)); return "" + all;
String List<Integer> all = numbers(); all.add(a); Collections.sort(all, (x, y) -> y % 3 - x % 3); return "" + all;
String List<Integer> all = numbers(); all.add(positive(a)); all.sort(Comparator.reverseOrder()); return "" + all;
int Comparator<String> order = String.CASE_INSENSITIVE_ORDER; return order.compare(s, t);
boolean Integer x = a, y = b; return x < y || x == b;
boolean Character c = s.charAt(0); return c == 'a' || c.equals('A');
String char c = s.charAt(0); return "" + (c + 1) + (char) (c + 1) + -c + +c + c;
String char c = 'a'; return s + (c == 'a' ? c : 'b') + ++c + c;
String StringBuilder out = new StringBuilder(); char c = 'a'; return out.append(c + 1).append(c).append(a / 2.0).append(a > b).toString();
String StringBuilder out = new StringBuilder("x"); return out + "" + out.append(a) + out;
String List<Integer> all = numbers(); return all + "" + all.remove(0) + all;
String List<Character> all = new ArrayList<>(); for (char c : s.toCharArray()) all.add(c); int sum = 0; for (int c : all) sum += c; return "" + all + sum;
double List<Integer> all = numbers(); double sum = 0; for (double each : all) sum += each / 2; return sum;
String double[] all = {a, 'a', 1 / 2}; return all[0] + " " + all[1] + all[2];
String long[] all = new long[1]; boolean[] flags = new boolean[1]; char[] letters = new char[1]; return "" + all[0] + flags[0] + (int) letters[0];
int int[] all = {1, 2}; int[] same = all; same[0] = a; int i = 0; all[i] = i = 1; return all[0] + all[1];
int int[] all = {1, 2, 3}; int sum = 0; for (int i = 0; i < all.length; i++) sum += all[i] * i; for (int i = 0; i <= a && i < 5; i++) sum += all[i]; return sum;
int return (int) Math.ceil(a / b) + (int) Math.ceil((double) a / b) % 1000;
double return Math.min(d, 0.0) + Math.signum(d) * Math.sqrt(a);
int return Math.abs(s.charAt(0)) + Math.max('a', a);
double float f = 0.1f; f += d; f *= 3; f++; return f;
boolean return 0.1f == 0.1 || d != d;
int return (a) - (b) + (a) * -(b);
String return (String) null + a;
boolean return !(d < 1) == (d >= 1);
int if (!(d > 0)) return 1; if (!(a == b)) return 2; return 3;
boolean return s != null && s.length() > 1 == a > 0;
boolean return s.isEmpty() != t.isEmpty();
String unset = s; if (unset != null) { forget(); return unset.trim(); } return "none";
int unsetNumber = a; unsetNumber++; forget(); return unsetNumber + 1;
String String u = s; if (u == null) u = t; return u.toString();
int String u = s; while (u != null && !u.isEmpty()) u = u.length() > 2 ? u.substring(1) : null; return u.length();
int s.length(); return 1;
int Integer x = positive(a); int unused = x; return 1;
int return sum() + sum(a) + sum(a, b, 'a') + sum(new int[] {a, b});
String return kind(a + 1L) + kind('a' + 1) + kind((short) a) + kind(d) + kind(null) + kind(a > 0 ? 'a' : 'b');
int return factorial(a & 7);
int int x = a; { int y = x + 1; x = y; } { int y = 2; x *= y; } return x + 1;
int int function = a, in = b, let = 1, undefined = 2, Math = 3; return function + in + let + undefined + Math / 2;
String return s.toLowerCase() + "İ".toLowerCase().length() + "ΑΣ".toLowerCase();
boolean return s.matches("(?i)abc") || s.matches("\\w+\\b");
boolean return s.matches("..") || s.matches("[^a]") || s.matches("a\\|b|\\d{2}");
String return s.replaceAll("[\\s,]+", " ").replaceAll("\\.", "/").replaceAll("(\\d)", "<$1>");
String String[] parts = s.split(",", 2); return parts[parts.length - 1];
boolean return Optional.ofNullable(s).map(String::length).orElse(0) > a;
int return Optional.ofNullable(positive(a)).orElseThrow(() -> new IllegalStateException("none"));
int int n = 0; List<Integer> all = numbers(); while (!all.isEmpty()) n = n * 10 + all.remove(all.size() - 1); return n;
int List<Integer> all = a > 0 ? numbers() : null; return new ArrayList<>(all).size();
int List<Integer> all = new ArrayList<>(a); return all.size();
int Map<Character, Integer> counts = new HashMap<>(); for (char c : s.toCharArray()) counts.put(c, counts.getOrDefault(c, 0) + 1); return counts.size();
boolean Map<String, Boolean> flags = new HashMap<>(); flags.put("abc", a > 0); return !flags.get(s);
String Map<String, String> map = new HashMap<>(); map.put("__proto__", s); return map.get("__proto__") + map.get("constructor");
boolean Level level = a > 0 ? Level.LOW : null; return level == Level.LOW || level.equals(Level.HIGH);
boolean Parent one = a > 0 ? new Child(a) : new Parent(); return one instanceof Child && ((Child) one).describe().isEmpty();
String Parent one = a > 0 ? new Child(a) : new Parent(); return ((Child) one).describe();
int return a / 100;
long return -a;
int int x = a; x *= b; x %= 1; return x;
Integer return b > 0 ? a * b : null;
int switch (3) { case 0: return 1; default: return 2; }
int Object value = a > 0 ? s : (Object) b; return (int) value;
int Set<Integer> set = new LinkedHashSet<>(numbers()); int n = 0; for (int each : set) { if (each == a) set.remove(b); n++; } return n;
boolean List<String> all = a > 0 ? Collections.singletonList(s) : Collections.unmodifiableList(Arrays.asList(s)); return all.remove(t);
String return String.valueOf(s.toCharArray());
String return "" + s.toCharArray().length + s.indexOf("", a) + s.lastIndexOf("");
String return s.replace("", "-");
String return s.strip() + "|" + s.repeat(a & 3);
String return String.join("|", s.split(",", -1));
String return String.join("|", s.split("\\s+"));
String return String.join("|", s.split("^a"));
String return s.replaceAll("\\W", "_") + s.replaceAll("^\\s+", "");
String return String.format("%s and %s", d, positive(a));
String return Integer.toString(a) + Double.toString(d) + Boolean.toString(a > b) + Long.valueOf(a);
String Integer x = positive(a); return x + "" + Objects.toString(x) + String.valueOf(x);
boolean Double x = d, y = d; return x <= y;
boolean Double x = d; return x == 0;
boolean return Double.compare(d, 0) < 0;
int Character c = a > 0 ? s.charAt(0) : null; return c + 1;
int try { return s.indexOf(t.trim() + bump()); } catch (NullPointerException e) { return counter; }
int int x = 0; try { return s.indexOf("a", x++); } catch (NullPointerException e) { return x; }
boolean return s.equals("" + a / b);
boolean return s.startsWith("" + a / b);
int try { for (int i = 0; i < 3; i++) { try { if (i == a) continue; if (i == b) break; } finally { bump(); } } return counter; } finally { counter = 0; }
int try { try { return a / b; } finally { s.length(); } } catch (ArithmeticException | NullPointerException e) { return -1; }
String try { return "" + a / b; } catch (ArithmeticException e) { return e.getMessage(); }
String try { throw new IllegalArgumentException(s); } catch (IllegalArgumentException e) { return "" + e; }
String try { throw new RuntimeException(new Refused("no")); } catch (RuntimeException e) { return e.getMessage(); }
String try { throw new RuntimeException(s, new Refused(t)); } catch (RuntimeException e) { return e.getCause().getMessage(); }
int try { return numbers().get(a); } catch (ArrayIndexOutOfBoundsException e) { return -1; } catch (IndexOutOfBoundsException e) { return -2; }
int RuntimeException e = a > 0 ? new IllegalStateException() : null; try { throw e; } catch (NullPointerException caught) { return 1; }
int int n = 0; for (int i = 0; i < 4; i++) { switch (i + a) { case 1: continue; case 2: break; default: n += 10; } n++; } return n;
int int n = 0; switch (a) { case 1 -> n = 1; case 2, 3 -> { if (b > 0) break; n = 2; } default -> n = 3; } return n;
int List<Integer> all = numbers(); List<Integer> same = all; int n = 0; for (int each : all) { if (each == a) same.remove(0); n++; } return n;
int List<Integer> all = new ArrayList<>(); all.add(positive(a)); int sum = 0; for (int each : all) sum += each; return sum;
String List<Integer> all = numbers(); List<Integer> copy = new ArrayList<>(all); all.clear(); return copy + "" + all;
boolean return numbers().equals(numbers());
String String[] parts = {s, t}; List<String> all = Arrays.asList(parts); parts[0] = "x"; return all.get(0);
boolean return List.of("a").contains(s);
int List<String> all = Collections.emptyList(); all.clear(); return all.remove(s) ? 1 : 0;
int List<String> all = Arrays.asList(s, t); Collections.reverse(all); return all.indexOf(t);
String List<String> all = new ArrayList<>(); all.add(s); all.add(t); Collections.sort(all); return "" + all;
int Set<Double> set = new HashSet<>(); set.add(d); set.add(0.0); return set.size();
int Set<Object> set = new HashSet<>(); set.add('a'); set.add("a"); set.add(1); set.add(1L); return set.size();
String Map<String, Integer> map = new LinkedHashMap<>(); map.put(s, a); map.put(t, b); return "" + map;
int Map<String, Integer> map = new HashMap<>(); map.put(s, a); map.put(s, map.get(t) + 1); return map.getOrDefault("abc", -1);
int Map<String, Integer> map = new HashMap<>(); map.put(s, a); map.put(t, b); int sum = 0; for (Map.Entry<String, Integer> each : map.entrySet()) sum += each.getValue(); return sum;
int LinkedHashMap<Integer, Integer> map = new LinkedHashMap<>(); map.put(1, 1); map.put(2, 2); int n = 0; for (int key : map.keySet()) { map.put(a, b); n++; } return n;
String return "" + (a > 0 ? Level.LOW : Level.HIGH) + Level.HIGH.ordinal() + Level.LOW.name();
int Level level = a > 0 ? Level.LOW : null; switch (level) { case LOW: return 1; default: return 2; }
String return new Child(a).describe() + new Parent().describe() + new Child(b).size;
`;

export const TRAPS = LINES.trim()
  .split('\n')
  .map((line) => ({ returns: line.slice(0, line.indexOf(' ')), body: line.slice(line.indexOf(' ') + 1) }));
