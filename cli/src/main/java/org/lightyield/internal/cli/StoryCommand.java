package org.lightyield.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.store.PointInfo;
import org.lightyield.internal.store.ResultFolder;
import org.lightyield.internal.store.RunId;
import org.lightyield.internal.terminal.Screen;
import org.lightyield.internal.trace.Story;
import org.lightyield.plugin.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "story",
    description = "Tells one connection's life from a trace: admitted, moved, hit, restored, left.")
@SuppressWarnings("NullAway.Init")
final class StoryCommand extends FindingCommand {
  @Parameters(
      index = "0",
      paramLabel = "DIR_OR_TRACE",
      description = "A result folder, or one trace.")
  private Path path;

  @Parameters(index = "1", paramLabel = "ID", description = "A request's number, or a demand's id.")
  private String connection;

  @Option(
      names = "--point",
      paramLabel = "N",
      description = "The point of a folder's sweep, from 1; by default the first.")
  private @Nullable Integer point;

  @Option(
      names = "--replication",
      paramLabel = "N",
      description = "The replication, from 1; by default the first.")
  private @Nullable Integer replication;

  @Override
  public Integer call() {
    if (!Files.isDirectory(path) && (point != null || replication != null)) {
      throw new InputException(
          path + ": is one trace; --point and --replication go with a result folder");
    }
    Path trace = Files.isDirectory(path) ? traceIn(new ResultFolder(path)) : path;
    List<String> story = Story.of(trace, trace.toString(), connection);
    (isWhole() ? story : Screen.abridged(story, room())).forEach(line -> out().print(line + "\n"));
    return 0;
  }

  private Path traceIn(ResultFolder folder) {
    List<PointInfo> points = folder.manifest().points();
    PointInfo chosen = points.get(index("--point", point, points.size()));
    if (!chosen.traced()) {
      throw new InputException(
          path + ": was run without traces; run it again with --set run.trace=true");
    }
    return folder.traceFile(
        new RunId(chosen.key(), index("--replication", replication, chosen.replications())));
  }

  private static int index(String option, @Nullable Integer number, int count) {
    if (number != null && (number < 1 || number > count)) {
      throw new InputException(
          option + " must be from 1 to " + count + " in this folder, but is " + number);
    }
    return number == null ? 0 : number - 1;
  }
}
