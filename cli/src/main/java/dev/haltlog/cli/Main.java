package dev.haltlog.cli;

import dev.haltlog.analysis.HaltlogException;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/**
 * Parses the arguments, runs a command, and turns every outcome into a message and an exit code.
 */
@Command(
    name = "haltlog",
    description = "A Datalog engine that proves a program will stop before it runs it.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    usageHelpWidth = 100,
    sortOptions = false,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:done; for check, proved",
      "1:a fault in the program, the data or the SQL",
      "2:wrong usage",
      "3:not proved to end",
      "4:a limit was hit"
    })
public final class Main {
  /** Long rule bodies and SQL expressions are walked recursively. */
  private static final long STACK_BYTES = 256L << 20;

  private static final List<Class<? extends Subcommand>> COMMANDS =
      List.of(
          CheckCommand.class,
          RunCommand.class,
          SqlCommand.class,
          WhyCommand.class,
          GroundCommand.class);

  private Main() {}

  public static void main(String[] arguments) throws InterruptedException {
    // Unlike System.out, this stream reports a full disk or a closed pipe.
    Writer out =
        new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), StandardCharsets.UTF_8);
    Writer err = new OutputStreamWriter(System.err, StandardCharsets.UTF_8);
    Thread worker =
        new Thread(
            null, () -> System.exit(run(List.of(arguments), out, err)), "haltlog", STACK_BYTES);
    worker.start();
    worker.join();
  }

  /** Runs one command line, and returns its exit code. */
  public static int run(List<String> arguments, Writer out, Writer err) {
    StandardStreams streams = new StandardStreams(new BufferedWriter(out), new PrintWriter(err));
    try {
      int code = dispatch(arguments, streams);
      streams.out().flush();
      return code;
    } catch (ParameterException e) {
      streams.report("haltlog: " + e.getMessage());
      CommandLine.UnmatchedArgumentException.printSuggestions(e, streams.err());
      streams.report("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
      return ExitCodes.USAGE;
    } catch (HaltlogException e) {
      streams.report(e.getMessage());
      return ExitCodes.of(e);
    } catch (IOException e) {
      if (String.valueOf(e.getMessage()).contains("Broken pipe")) {
        return ExitCodes.DONE;
      }
      streams.report("cannot write the result: " + e.getMessage());
      return ExitCodes.FAULT;
    } catch (OutOfMemoryError e) {
      streams.report("out of memory\n  hint: give the JVM more, as with HALTLOG_JAVA_OPTS=-Xmx8g");
      return ExitCodes.LIMIT;
    } catch (RuntimeException | StackOverflowError e) {
      StackTraceElement[] frames = e.getStackTrace();
      streams.report(
          "internal error, a bug in Haltlog: "
              + e
              + (frames.length == 0 ? "" : " in " + frames[0]));
      return ExitCodes.FAULT;
    }
  }

  private static int dispatch(List<String> arguments, StandardStreams streams) throws IOException {
    CommandLine parser = new CommandLine(new Main());
    commands(arguments).forEach(parser::addSubcommand);
    parser
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOut(new PrintWriter(streams.out()));
    CommandLine.ParseResult parsed = parser.parseArgs(arguments.toArray(String[]::new));
    if (CommandLine.printHelpIfRequested(parsed)) {
      return ExitCodes.DONE;
    }
    if (!parsed.hasSubcommand()) {
      streams.report(parser.getUsageMessage().stripTrailing());
      return ExitCodes.USAGE;
    }
    return ((Subcommand) parsed.subcommand().commandSpec().userObject()).run(streams);
  }

  /**
   * The subcommand that the arguments name, or else all of them. Each one that picocli inspects
   * slows the start.
   */
  private static List<Class<? extends Subcommand>> commands(List<String> arguments) {
    List<Class<? extends Subcommand>> named =
        COMMANDS.stream()
            .filter(it -> arguments.indexOf(it.getAnnotation(Command.class).name()) == 0)
            .toList();
    return named.isEmpty() ? COMMANDS : named;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"haltlog " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
