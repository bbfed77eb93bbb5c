package org.conereg.contract;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.conereg.Fit;

/**
 * Reads all that a fit shows through its public accessors and those of its model. They are found by
 * reflection, so a new one is under the contract from the start.
 */
final class Accessors {
  private Accessors() {}

  /** Returns each accessor's value by its path, such as {@code fit.curve.knots}. Not copies. */
  static Map<String, Object> read(Fit fit) {
    Map<String, Object> values = new TreeMap<>();
    collect("fit", fit, values);
    return values;
  }

  /** Like {@link #read}, with copies of the arrays. */
  static Map<String, Object> snapshot(Fit fit) {
    Map<String, Object> values = read(fit);
    values.replaceAll((path, value) -> copy(value));
    return values;
  }

  /** Returns the paths at which a fit differs from a snapshot by as much as a bit. */
  static List<String> differences(Fit fit, Map<String, Object> snapshot) {
    Map<String, Object> values = read(fit);
    return snapshot.keySet().stream()
        .filter(path -> !Objects.deepEquals(values.get(path), snapshot.get(path)))
        .toList();
  }

  /** Changes every entry of an array, or of an array of arrays, and leaves other values alone. */
  static void overwrite(Object value) {
    if (value instanceof double[] numbers) {
      Arrays.fill(numbers, -7.25);
    } else if (value instanceof int[] numbers) {
      Arrays.fill(numbers, -7);
    } else if (value instanceof Object[] parts) {
      Arrays.stream(parts).forEach(Accessors::overwrite);
    }
  }

  private static Object copy(Object value) {
    if (value instanceof double[] numbers) {
      return numbers.clone();
    }
    if (value instanceof int[] numbers) {
      return numbers.clone();
    }
    return value instanceof Object[] parts
        ? Arrays.stream(parts).map(Accessors::copy).toArray()
        : value;
  }

  private static void collect(String path, Object value, Map<String, Object> into) {
    if (value instanceof List<?> list) {
      for (int i = 0; i < list.size(); i++) {
        collect(path + "[" + i + "]", list.get(i), into);
      }
    } else if (value instanceof Enum
        || !value.getClass().getName().startsWith(Fit.class.getPackageName())) {
      into.put(path, value);
    } else {
      for (Method method : value.getClass().getMethods()) {
        if (isAccessor(method)) {
          collect(path + "." + method.getName(), call(method, value), into);
        }
      }
    }
  }

  /** An accessor takes nothing, or the number of a term. */
  private static boolean isAccessor(Method method) {
    Class<?>[] parameters = method.getParameterTypes();
    return method.getDeclaringClass() != Object.class
        && !Modifier.isStatic(method.getModifiers())
        && (parameters.length == 0 || Arrays.equals(parameters, new Class<?>[] {int.class}));
  }

  private static Object call(Method method, Object owner) {
    try {
      return method.getParameterCount() == 0 ? method.invoke(owner) : method.invoke(owner, 0);
    } catch (InvocationTargetException e) {
      // An effect refuses the accessors of the other kinds of effect.
      if (e.getCause() instanceof IllegalStateException refusal) {
        return refusal.toString();
      }
      throw new AssertionError(method + " failed", e.getCause());
    } catch (IllegalAccessException e) {
      throw new AssertionError(method + " is not public", e);
    }
  }
}
