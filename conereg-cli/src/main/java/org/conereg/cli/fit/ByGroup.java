package org.conereg.cli.fit;

import java.util.ArrayList;
import java.util.List;
import org.conereg.Limits;
import org.conereg.Progress;
import org.conereg.cli.command.LimitOptions;
import org.conereg.cli.message.BadInputException;

/** {@code --by}: a separate fit by another method for each group of rows. */
record ByGroup(Method method, RowGroups groups) implements Method {
  @Override
  public Estimate fit(Data data, Limits limits, Progress progress) {
    long started = System.nanoTime();
    List<Data> samples = new ArrayList<>();
    List<Estimate> parts = new ArrayList<>();
    for (int g = 0; g < groups.size(); g++) {
      int done = g;
      Progress share = fraction -> progress.report((done + fraction) / groups.size());
      share.report(0);
      samples.add(data.at(groups.rows()[g]));
      try {
        parts.add(method.fit(samples.get(g), LimitOptions.remaining(limits, started), share));
      } catch (IllegalArgumentException | BadInputException e) {
        String group = "where " + groups.column() + " is '" + groups.names().get(g) + "': ";
        throw new BadInputException(group + e.getMessage(), e);
      }
    }
    return new GroupEstimates(data, groups, samples, parts);
  }
}
