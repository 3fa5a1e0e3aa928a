package dev.haltlog.examples;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Describes Java types as lines of text, each a fact that a user's code may rely on, such as {@code
 * a.B: method int size()}. A later version is compatible if it still has every line, and asks
 * nothing new of a user's subclasses.
 */
final class ApiListing {
  private static final String EXTENSIBLE = ": can be extended";
  private static final String ABSTRACT = ": subclasses must implement ";

  private final SortedSet<String> lines = new TreeSet<>();

  /** Facts that also hold, but are another library's to keep or follow from a stronger line. */
  private final Set<String> implied = new TreeSet<>();

  /** Lists those of the types that code in another package can name. */
  ApiListing(Collection<Class<?>> types) {
    types.stream().filter(ApiListing::isVisible).forEach(this::addType);
  }

  /** Adds a fact that is not about a Java type, such as a flag of a command. */
  void add(String line) {
    lines.add(line);
  }

  List<String> lines() {
    return List.copyOf(lines);
  }

  /** The ways in which this version breaks code that was written against the released lines. */
  List<String> breaks(List<String> released) {
    List<String> breaks = new ArrayList<>();
    for (String line : released) {
      if (!line.contains(ABSTRACT) && !lines.contains(line) && !implied.contains(line)) {
        breaks.add("gone or changed: " + line);
      }
    }
    for (String line : lines) {
      if (line.contains(ABSTRACT)
          && !released.contains(line)
          && released.contains(line.substring(0, line.indexOf(ABSTRACT)) + EXTENSIBLE)) {
        breaks.add("new: " + line);
      }
    }
    return breaks;
  }

  private void addType(Class<?> type) {
    String name = type.getName();
    lines.add(name + ": " + kind(type) + typeParameters(type.getTypeParameters()));
    addSupertypes(name, type);
    List<Constructor<?>> constructors =
        Stream.of(type.getDeclaredConstructors()).filter(ApiListing::isVisible).toList();
    boolean isExtensible =
        !Modifier.isFinal(type.getModifiers())
            && !type.isSealed()
            && (type.isInterface() || !constructors.isEmpty());
    if (isExtensible) {
      lines.add(name + EXTENSIBLE);
    }
    if (!Modifier.isAbstract(type.getModifiers()) && !constructors.isEmpty()) {
      lines.add(name + ": is not abstract");
    }
    constructors.forEach(it -> addMember(type, it, "constructor " + signature(it)));
    members(type)
        .forEach(
            member -> {
              if (member instanceof Method method) {
                addMethod(type, method, isExtensible);
              } else {
                addField(type, (Field) member);
              }
            });
  }

  private void addSupertypes(String name, Class<?> type) {
    List<Type> direct = new ArrayList<>(List.of(type.getGenericInterfaces()));
    if (type.getSuperclass() != null && type.getSuperclass() != Object.class) {
      direct.add(type.getGenericSuperclass());
    }
    for (Type supertype : direct) {
      Class<?> raw =
          (Class<?>) (supertype instanceof ParameterizedType it ? it.getRawType() : supertype);
      if (isVisible(raw)) {
        // What the JDK's own types extend differs between its versions.
        (isOurs(type) ? lines : implied).add(name + ": is a " + supertype.getTypeName());
      }
      addSupertypes(name, raw);
    }
  }

  private void addMethod(Class<?> type, Method method, boolean isExtensible) {
    int modifiers = method.getModifiers();
    String result = method.getGenericReturnType().getTypeName();
    addMember(type, method, "method " + result + " " + signature(method));
    if (isExtensible && !Modifier.isStatic(modifiers)) {
      if (!Modifier.isFinal(modifiers)) {
        (isOurs(method.getDeclaringClass()) ? lines : implied)
            .add(type.getName() + ": subclasses may override " + call(method));
      }
      if (Modifier.isAbstract(modifiers)) {
        lines.add(type.getName() + ABSTRACT + call(method));
      }
    }
  }

  private void addField(Class<?> type, Field field) {
    String declaration = field.getGenericType().getTypeName() + " " + field.getName();
    addMember(type, field, (field.isEnumConstant() ? "constant " : "field ") + declaration);
    if (!Modifier.isFinal(field.getModifiers())) {
      addMember(type, field, "assignable " + declaration);
    }
  }

  private void addMember(Class<?> type, Member member, String description) {
    String rest = (Modifier.isStatic(member.getModifiers()) ? "static " : "") + description;
    String asProtected = type.getName() + ": protected " + rest;
    implied.add(asProtected);
    (isOurs(member.getDeclaringClass()) ? lines : implied)
        .add(Modifier.isPublic(member.getModifiers()) ? type.getName() + ": " + rest : asProtected);
  }

  /** The visible methods and fields, inherited ones included, without those that are overridden. */
  private static List<Member> members(Class<?> type) {
    List<Member> members = new ArrayList<>(List.of(type.getMethods()));
    members.addAll(List.of(type.getFields()));
    Set<String> seen = new TreeSet<>();
    Stream.of(type.getMethods()).forEach(it -> seen.add(call(it)));
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      Stream.of(owner.getDeclaredMethods())
          .filter(it -> Modifier.isProtected(it.getModifiers()) && seen.add(call(it)))
          .forEach(members::add);
      Stream.of(owner.getDeclaredFields())
          .filter(it -> Modifier.isProtected(it.getModifiers()))
          .forEach(members::add);
    }
    return members.stream().filter(ApiListing::isVisible).toList();
  }

  private static String signature(Executable code) {
    String checked =
        Stream.of(code.getExceptionTypes())
            .filter(it -> !RuntimeException.class.isAssignableFrom(it))
            .filter(it -> !Error.class.isAssignableFrom(it))
            .map(Class::getName)
            .sorted()
            .collect(joining(", "));
    return call(code)
        + typeParameters(code.getTypeParameters())
        + (checked.isEmpty() ? "" : " throws " + checked);
  }

  private static String call(Executable code) {
    String parameters = names(code.getGenericParameterTypes(), ", ");
    return (code instanceof Method ? code.getName() : "")
        + "("
        + (code.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters)
        + ")";
  }

  private static String typeParameters(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Stream.of(variables)
            .map(it -> it.getName() + " extends " + names(it.getBounds(), " & "))
            .collect(joining(", ", " <", ">"));
  }

  private static String names(Type[] types, String separator) {
    return Arrays.stream(types).map(Type::getTypeName).collect(joining(separator));
  }

  private static String kind(Class<?> type) {
    if (type.isInterface()) {
      return type.isAnnotation() ? "annotation" : "interface";
    }
    boolean isInner = type.isMemberClass() && !Modifier.isStatic(type.getModifiers());
    return isInner ? "inner class" : "class";
  }

  private static boolean isOurs(Class<?> type) {
    return type.getName().startsWith("dev.haltlog.");
  }

  private static boolean isVisible(Class<?> type) {
    return isVisible(type.getModifiers())
        && !(type.getPackageName() + ".").contains(".internal.")
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isVisible(Member member) {
    return isVisible(member.getModifiers()) && !member.isSynthetic();
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
