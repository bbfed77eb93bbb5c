package org.conereg.io;

import java.util.LinkedHashMap;
import java.util.Map;
import org.conereg.FittedFunction;
import org.conereg.inference.Intervals;

/** The member {@code intervals}. An array of one number is written as that number. */
final class IntervalMembers {
  private IntervalMembers() {}

  static Map<String, Object> of(Intervals intervals) {
    Map<String, Object> members = new LinkedHashMap<>();
    intervals
        .parameters()
        .forEach(
            (name, numbers) ->
                members.put(name, numbers.length == 1 ? (Object) numbers[0] : numbers));
    return members;
  }

  static Intervals read(Node node, FittedFunction function) throws ModelFormatException {
    if (!(node.value() instanceof Map<?, ?> members)) {
      throw node.fault("must be an object");
    }
    Map<String, double[]> parameters = new LinkedHashMap<>();
    for (Map.Entry<?, ?> member : members.entrySet()) {
      if (member.getValue() instanceof Double number) {
        parameters.put((String) member.getKey(), new double[] {number});
      } else if (member.getValue() instanceof double[] numbers) {
        parameters.put((String) member.getKey(), numbers);
      }
    }
    return node.build(() -> Intervals.of(function, parameters));
  }
}
