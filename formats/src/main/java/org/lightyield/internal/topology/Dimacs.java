package org.lightyield.internal.topology;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jgrapht.nio.dimacs.DIMACSEventDrivenImporter;
import org.lightyield.internal.input.Limits;
import org.lightyield.internal.input.Numbers;
import org.lightyield.internal.input.Place;
import org.lightyield.internal.input.Suggestions;

/**
 * The graphs of the DIMACS challenges: a line of counts, then edges ({@code e}) or arcs ({@code
 * a}).
 */
final class Dimacs implements NetworkFormat {
  private static final Pattern COUNTS =
      Pattern.compile("(?m)^\\h*+p\\h++[a-zA-Z]++\\h++(\\d{1,9})\\h++(\\d{1,9})\\h*+$");
  private static final Pattern RECORD =
      Pattern.compile("[ea](?:\\h++\\d{1,9}+){2}(?:\\h++(\\S++))?");

  @Override
  public String key() {
    return "dimacs";
  }

  @Override
  public boolean recognises(Content content) {
    return content.isPlain() && COUNTS.matcher(content.text()).find();
  }

  @Override
  public NetworkDraft read(Content content) {
    Matcher counts = COUNTS.matcher(content.text());
    if (!counts.find()) {
      throw content.file.error(
          "not valid DIMACS: it needs a line such as p edge 14 21, with the numbers of nodes and links");
    }
    NetworkDraft draft = content.draft("DIMACS");
    int nodes = Integer.parseInt(counts.group(1));
    Limits.NODES.check(nodes, content.file);
    IntStream.rangeClosed(1, nodes)
        .forEach(node -> draft.mention(Integer.toString(node), content.file));
    // The importer passes over the lines and weights that it does not understand, so it gets none.
    StringBuilder checked = new StringBuilder("p edge " + nodes + "\n");
    Deque<Place> places = new ArrayDeque<>();
    int number = 0;
    boolean aboutNodes = false;
    for (String line : content.text().lines().map(String::strip).toList()) {
      Place place = new Place(content.file.file(), ++number);
      Matcher record = RECORD.matcher(line);
      if (record.matches()
          && (record.group(1) == null || Numbers.plain(record.group(1)).isPresent())) {
        draft.records = line.startsWith("a") ? NetworkDraft.Records.ONE_WAY : draft.records;
        checked.append(line.replaceAll("\\h+", " ")).append('\n');
        places.add(place);
      } else if (line.startsWith("n ")) {
        aboutNodes = true;
      } else if (!line.matches("(c(\\h.*)?|[%#].*|)") && !COUNTS.matcher(line).matches()) {
        throw place.error(
            "expected a line such as e 1 2 or a 1 2 80, but found " + Suggestions.quote(line));
      }
    }
    if (aboutNodes) {
      draft.warn("the lines about nodes are not read");
    }
    DIMACSEventDrivenImporter importer =
        new DIMACSEventDrivenImporter().zeroBasedNumbering(false).renumberVertices(false);
    importer.addEdgeConsumer(
        edge ->
            draft.addLink(
                edge.getFirst().toString(),
                edge.getSecond().toString(),
                new Fields(
                    places.remove(),
                    edge.getThird() == null
                        ? Map.of()
                        : Map.of("weight", edge.getThird().toString()))));
    ImportedGraph.run(
        () -> importer.importInput(new StringReader(checked.toString())), "DIMACS", content.file);
    StatedCounts.check(List.of(nodes, Integer.valueOf(counts.group(2))), draft);
    return draft;
  }
}
