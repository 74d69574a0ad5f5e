package org.lightyield.internal.topology;

import java.util.Iterator;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lightyield.internal.input.Part;
import org.lightyield.internal.input.Place;
import org.lightyield.internal.input.Suggestions;
import org.lightyield.network.Node;
import org.lightyield.network.Position;

/** SNDlib's native text: sections in round brackets, with one record to a line. */
final class SndlibNative {
  private static final Pattern START = Pattern.compile("(?m)^\\h*+(\\?SNDlib|NODES\\h*+\\(\\h*+$)");
  private static final Pattern SECTION = Pattern.compile("([A-Za-z_-]++)\\h*+\\(\\h*+(\\)?)");

  /** An id, two words in brackets, and the rest. */
  private static final Pattern RECORD =
      Pattern.compile("([^\\h(]++)\\h*+\\(\\h*+([^\\h)]++)\\h++([^\\h)]++)\\h*+\\)\\h*+(.*)");

  private static final Pattern BARE_NODE = Pattern.compile("([^\\h()]++)(?:\\h*+\\(\\h*+\\))?");
  private static final Pattern COMMENT = Pattern.compile("(^|\\h)#.*");
  private static final Pattern SPACE = Pattern.compile("\\h++");

  private SndlibNative() {}

  static boolean recognises(Content content) {
    return content.isPlain() && START.matcher(content.text()).find();
  }

  static NetworkDraft read(Content content) {
    Place file = content.file;
    NetworkDraft draft = content.draft("SNDlib native");
    draft.coordinates = Coordinates.CUSTOMARY;
    draft.demandsMayBeUndirected = true;
    String section = "";
    Place opened = file;
    long depth = 0;
    int number = 0;
    for (Iterator<String> lines = content.text().lines().iterator(); lines.hasNext(); ) {
      Place place = new Place(file.file(), ++number);
      String line = COMMENT.matcher(lines.next()).replaceFirst("").strip();
      if (line.isEmpty() || line.startsWith("?")) {
        continue;
      }
      if (depth == 0) {
        Matcher start = SECTION.matcher(line);
        if (!start.matches()) {
          throw place.error(
              "expected a section such as NODES (, but found " + Suggestions.quote(line));
        }
        section = start.group(1).toUpperCase(Locale.ROOT);
        opened = place;
        depth = start.group(2).isEmpty() ? 1 : 0;
      } else if (line.equals(")")) {
        depth--;
      } else {
        depth += entry(content.part().part(section), line, place, draft);
      }
    }
    if (depth != 0) {
      throw opened.error("the section " + section + " is never closed; is the file cut short?");
    }
    return draft;
  }

  /** Reads a line of a section, and answers how many brackets it leaves open. */
  private static long entry(Part section, String line, Place place, NetworkDraft draft) {
    switch (section.name()) {
      case "META" -> {
        String[] sides = line.split("=", 2);
        draft.meta.put(sides[0].strip(), sides[sides.length - 1].strip());
        section.use("");
        if (!sides[0].strip().matches("time|granularity")) {
          section.part(sides[0].strip()).holds("*", place);
        }
      }
      case "NODES" -> node(line, place, draft);
      case "LINKS" -> {
        Matcher link = record(line, "L1 ( A B ) ...", place);
        draft.addLink(link.group(2), link.group(3), OptionalDouble.empty(), place);
        section.use("");
        section.part("capacities and costs").holds(link.group(4), place);
      }
      case "DEMANDS" -> {
        Matcher demand = record(line, "D1 ( A B ) 1 195.0 UNLIMITED", place);
        String[] rest = SPACE.split(demand.group(4), -1);
        draft.addDemand(demand.group(2), demand.group(3), rest.length > 1 ? rest[1] : "", place);
        section.use("");
        section.part("routing units and path lengths").holds(rest[0], place);
      }
      default -> {
        section.holds("*", place);
        return line.chars().filter(c -> c == '(').count()
            - line.chars().filter(c -> c == ')').count();
      }
    }
    return 0;
  }

  private static void node(String line, Place place, NetworkDraft draft) {
    Matcher bare = BARE_NODE.matcher(line);
    if (bare.matches()) {
      draft.addNode(Node.named(bare.group(1)), OptionalDouble.empty(), place);
      return;
    }
    Matcher node = record(line, "A ( 10.75 59.91 )", place);
    Position position = Coordinates.position(node.group(2), node.group(3), false, place);
    draft.addNode(new Node(node.group(1), node.group(1), position), OptionalDouble.empty(), place);
  }

  private static Matcher record(String line, String example, Place place) {
    Matcher record = RECORD.matcher(line);
    if (!record.matches()) {
      throw place.error(
          "expected a line like " + example + ", but found " + Suggestions.quote(line));
    }
    return record;
  }
}
