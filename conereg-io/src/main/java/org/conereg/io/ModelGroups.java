package org.conereg.io;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** A model for each value of a column. */
record ModelGroups(String column, Map<String, SavedModel> models) {
  /** An error lists no more groups than a person would read. */
  private static final int LISTED = 20;

  /** Checks and copies the models, keeping their order. */
  static ModelGroups of(String column, Map<String, SavedModel> groups) {
    if (groups.isEmpty()) {
      throw new IllegalArgumentException("groups is empty; there must be at least one");
    }
    Map<String, SavedModel> copy = new LinkedHashMap<>(groups);
    SavedModel first = copy.values().iterator().next();
    for (Map.Entry<String, SavedModel> group : copy.entrySet()) {
      String name = Objects.requireNonNull(group.getKey(), "the name of a group");
      SavedModel model = group.getValue();
      if (model.groupColumn().isPresent()) {
        throw new IllegalArgumentException("group '" + name + "' has groups of its own");
      }
      if (!model.isLike(first)
          || !ModelQuantiles.levels(model).equals(ModelQuantiles.levels(first))) {
        throw new IllegalArgumentException(
            "group '" + name + "' differs from the first in its kind or its columns");
      }
    }
    return new ModelGroups(Objects.requireNonNull(column), Collections.unmodifiableMap(copy));
  }

  SavedModel get(String name) {
    SavedModel model = models.get(name);
    if (model == null) {
      int unlisted = models.size() - LISTED;
      throw new IllegalArgumentException(
          column
              + " is '"
              + name
              + "', a group that was not seen in fitting; the model knows "
              + String.join(", ", models.keySet().stream().limit(LISTED).toList())
              + (unlisted > 0 ? " and " + unlisted + " more" : ""));
    }
    return model;
  }
}
