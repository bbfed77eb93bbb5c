package org.conereg.cli;

import java.util.ArrayList;
import java.util.List;
import org.conereg.cli.command.HelpTopic;
import org.conereg.cli.command.Subcommand;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.TypeConversionException;

/** How every command reads its arguments and lays out its help. */
final class Usage {
  private static final int WIDTH = 100;
  private static final String INDENT = "    ";

  private Usage() {}

  static CommandLine root() {
    CommandSpec spec = CommandSpec.create().name("conereg");
    spec.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Print the version.")
            .build());
    spec.usageMessage()
        .customSynopsis("conereg COMMAND [OPTIONS]")
        .header("Exact least squares under a shape or under linear inequalities.")
        .commandListHeading("%nCommands:%n")
        .footer(
            "  conereg fit data.csv --x dose --y response --shape increasing --plot fit.png",
            "  conereg fit data.csv --x dose --y response --shape concave --model model.json",
            "  conereg predict model.json new.csv",
            "  conereg fit --help",
            "",
            "Exit status: 0 optimal, 2 bad input or usage, 3 no optimum or not converged, 1 a bug.");
    return laidOut(new CommandLine(spec));
  }

  static CommandLine command(Subcommand command) {
    CommandLine line = laidOut(new CommandLine(command));
    if (!command.topics().isEmpty()) {
      line.getCommandSpec().usageMessage().optionListHeading("");
      line.getHelpSectionMap()
          .put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, help -> byTopic(help, command.topics()));
    }
    return line.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .registerConverter(Double.class, new FiniteNumber())
        .registerConverter(Double.TYPE, new FiniteNumber());
  }

  /** An option that no topic names goes under the last. */
  private static String byTopic(Help help, List<HelpTopic> topics) {
    List<OptionSpec> left = new ArrayList<>(help.commandSpec().options());
    left.removeIf(OptionSpec::usageHelp);
    StringBuilder text = new StringBuilder();
    for (int k = 0; k < topics.size(); k++) {
      HelpTopic topic = topics.get(k);
      List<OptionSpec> own =
          new ArrayList<>(topic.options().stream().map(help.commandSpec()::findOption).toList());
      left.removeAll(own);
      own.addAll(k == topics.size() - 1 ? left : List.of());
      text.append(help.createHeading("%n" + topic.heading() + ":%n"));
      if (topic.brief()) {
        text.append(names(own));
      } else {
        text.append(
            help.optionListExcludingGroups(
                own, help.createDefaultLayout(), null, help.parameterLabelRenderer()));
      }
    }
    return text.toString();
  }

  /** Returns the options with their values, as many to a line as fit. */
  private static String names(List<OptionSpec> options) {
    StringBuilder text = new StringBuilder();
    String line = INDENT;
    for (OptionSpec option : options) {
      String name =
          "  "
              + option.longestName()
              + (option.arity().max() == 0 ? "" : " " + option.paramLabel());
      if (line.length() + name.length() >= WIDTH) {
        text.append(line).append(System.lineSeparator());
        line = INDENT;
      }
      line += name;
    }
    return text + line + System.lineSeparator();
  }

  static String of(CommandLine command) {
    command.setSeparator(" ");
    return command.getUsageMessage(Ansi.OFF);
  }

  private static CommandLine laidOut(CommandLine command) {
    CommandSpec spec = command.getCommandSpec();
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
    UsageMessageSpec usage = spec.usageMessage();
    usage.width(WIDTH).longOptionsMaxWidth(26).sortOptions(false).abbreviateSynopsis(true);
    usage
        .synopsisHeading("%nUsage: ")
        .descriptionHeading(usage.description().length > 0 ? "%n" : "")
        .parameterListHeading("%n");
    usage.optionListHeading("%nOptions:%n").footerHeading("%nExamples:%n");
    return command;
  }

  /** Java alone would also take NaN, Infinity and suffixes such as {@code 5d}. */
  private static final class FiniteNumber implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      if (text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
        double value = Double.parseDouble(text);
        if (Double.isFinite(value)) {
          return value;
        }
      }
      throw new TypeConversionException("'" + text + "' is not a number such as 2.5 or 1e-3");
    }
  }
}
