package org.conereg.io;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.conereg.FittedFunction;
import org.conereg.Loss;
import org.conereg.Status;

/** The top level of a model file: its version, its columns, its groups and its checksum. */
final class Document {
  private static final String FORMAT = "conereg-model";

  /** What the function takes of a predictor, if not its value. */
  private enum PredictorScale {
    LOG
  }

  private Document() {}

  static Map<String, Object> of(SavedModel model) {
    Map<String, Object> root = new LinkedHashMap<>();
    root.put("format", FORMAT);
    root.put("version", FormatVersion.of(model));
    root.put("kind", Node.label(model.kind()));
    root.put("status", Node.label(model.status()));
    root.put("response", model.response());
    model.responseLogOf().ifPresent(column -> root.put("response_log_of", column));
    model.exposure().ifPresent(column -> root.put("exposure", column));
    List<Object> predictors = new ArrayList<>();
    for (Predictor predictor : model.predictors()) {
      Map<String, Object> members = Node.named(predictor.name());
      members.put("type", Node.label(predictor.type()));
      if (predictor.isLogged()) {
        members.put("scale", Node.label(PredictorScale.LOG));
      }
      predictors.add(members);
    }
    root.put("predictors", predictors);
    if (model.groupColumn().isPresent()) {
      List<Object> groups = new ArrayList<>();
      for (String name : model.groups()) {
        groups.add(part(model.group(name), model.status(), Node.named(name)));
      }
      root.put("by", model.groupColumn().get());
      root.put("groups", groups);
    } else {
      root.put("model", part(model, model.status(), new LinkedHashMap<>()));
    }
    root.put("checksum", Checksum.of(root));
    return root;
  }

  /** Adds a function or its quantiles to some members, with any status but the file's own. */
  private static Map<String, Object> part(
      SavedModel model, Status usual, Map<String, Object> members) {
    if (!model.quantiles().isEmpty()) {
      members.put(
          "quantiles",
          model.quantiles().stream().map(one -> part(one, usual, new LinkedHashMap<>())).toList());
      return members;
    }
    if (model.status() != usual) {
      members.put("status", Node.label(model.status()));
    }
    Functions.write(model, members);
    return members;
  }

  static SavedModel read(Map<String, Object> tree) throws ModelFormatException {
    Node root = new Node("", tree);
    if (!FORMAT.equals(tree.get("format"))) {
      throw new ModelFormatException(TreeReader.NO_MODEL);
    }
    checkVersion(root.get("version"));
    Object checksum = tree.remove("checksum");
    SavedModel model = root.has("by") ? groups(root) : part(root, root.get("model"));
    if (checksum != null && !checksum.equals(Checksum.of(tree))) {
      throw ModelFormatException.damaged(
          "it does not match its checksum. If you edited it on purpose, delete the checksum", null);
    }
    return model;
  }

  private static void checkVersion(Node node) throws ModelFormatException {
    double version = node.number();
    if (version < 1 || version != Math.rint(version)) {
      throw node.fault("must be a whole number from 1 up");
    }
    if (version > FormatVersion.NEWEST) {
      throw new ModelFormatException(
          "the model has format version "
              + (long) version
              + ", but this conereg reads only up to version "
              + FormatVersion.NEWEST
              + "; use a newer conereg");
    }
  }

  private static SavedModel groups(Node root) throws ModelFormatException {
    Map<String, SavedModel> groups = new LinkedHashMap<>();
    for (Node group : root.get("groups").items()) {
      if (groups.put(group.get("name").text(), part(root, group)) != null) {
        throw group.fault("has the name of an earlier group");
      }
    }
    String column = root.get("by").text();
    return root.build(() -> SavedModel.byGroup(column, groups));
  }

  private static SavedModel part(Node root, Node body) throws ModelFormatException {
    if (!body.has("quantiles")) {
      return single(root, body);
    }
    List<SavedModel> quantiles = new ArrayList<>();
    for (Node quantile : body.get("quantiles").items()) {
      quantiles.add(single(root, quantile));
    }
    return body.build(() -> SavedModel.ofQuantiles(quantiles));
  }

  private static SavedModel single(Node root, Node body) throws ModelFormatException {
    SavedModel.Kind kind = root.get("kind").oneOf(SavedModel.Kind.values());
    Status status = (body.has("status") ? body : root).get("status").oneOf(Status.values());
    String response = root.get("response").text();
    List<Predictor> predictors = new ArrayList<>();
    for (Node predictor : root.get("predictors").items()) {
      Predictor.Type type = predictor.get("type").oneOf(Predictor.Type.values());
      String name = predictor.get("name").text();
      boolean logged =
          predictor.has("scale")
              && predictor.get("scale").oneOf(PredictorScale.values()) == PredictorScale.LOG;
      if (logged && type != Predictor.Type.NUMBER) {
        throw predictor.fault("must be a number to have a scale");
      }
      predictors.add(logged ? Predictor.logOf(name) : Predictor.of(name, type));
    }
    FittedFunction function = Functions.read(kind, body);
    String loss = body.has("loss") ? body.get("loss").text() : Loss.squared().label();
    SavedModel bare =
        body.build(
            () ->
                SavedModel.of(function, predictors, response)
                    .withStatus(status)
                    .withLoss(Loss.parse(loss)));
    SavedModel plain = root.has("exposure") ? bare.withExposure(root.get("exposure").text()) : bare;
    SavedModel model =
        root.has("response_log_of")
            ? plain.withLogResponse(root.get("response_log_of").text())
            : plain;
    return body.has("intervals")
        ? model.withIntervals(IntervalMembers.read(body.get("intervals"), function))
        : model;
  }
}
