package org.lightyield.internal.topology;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lightyield.internal.input.Page;
import org.lightyield.internal.input.Place;
import org.lightyield.internal.input.Suggestions;
import org.lightyield.internal.input.UserFile;

/** Recognises a file's format by its content, and hands it to that format's reader. */
final class Formats {
  /** Those with a syntax of their own, in the order in which they are tried. */
  private static final List<NetworkFormat> STRUCTURED =
      List.of(
          new GraphMl.Format(),
          new Gexf(),
          new FlexGridSim(),
          new SndlibXml(),
          new Net2Plan.Format(),
          new Gnpy.Format(),
          new Snets(),
          new NodeLinkJson(),
          new OwnFormat.Format(),
          new SndlibNative(),
          new Dot(),
          new Gml(),
          new Dimacs());

  /** Tables whose headings or shape show what they are. */
  private static final List<NetworkFormat> TABLES =
      List.of(new GnpySheets(), new LinkMatrix(), new EdgeList());

  private static final List<NetworkFormat> ALL =
      Stream.of(STRUCTURED, TABLES, List.<NetworkFormat>of(new BareRows(false), new BareRows(true)))
          .flatMap(List::stream)
          .toList();

  private static final Pattern WEB_PAGE = Pattern.compile("(?i)\\s*+<(!doctype )?html");

  private Formats() {}

  static NetworkDraft read(UserFile file, TopologyOptions options) {
    Content content = content(file, page(file, options), options);
    NetworkFormat format =
        options
            .format()
            .map(key -> named(key, content.file))
            .or(() -> first(ALL, content))
            .orElseThrow(() -> Lookalikes.refusal(content));
    return format.read(content);
  }

  /** The draft of a file that has a syntax of its own; empty if it is a table. */
  static Optional<NetworkDraft> structured(Content content) {
    Optional<NetworkFormat> format = first(STRUCTURED, content);
    if (format.isEmpty() && !content.isPlain()) {
      throw content.file.error(
          "holds no traffic: found neither a list of demands with sources and destinations, nor a network with demands");
    }
    return format.map(each -> each.read(content));
  }

  static Content content(UserFile file, Page page, TopologyOptions options) {
    if (page.text().isBlank()) {
      throw page.place().error("holds no network or traffic: the file is empty");
    }
    if (WEB_PAGE.matcher(page.text()).lookingAt()
        || page.text().startsWith("version https://git-lfs")) {
      throw page.place()
          .error("this is a web page or a pointer to a file; download the raw file itself");
    }
    return new Content(file, page, options);
  }

  private static Optional<NetworkFormat> first(List<NetworkFormat> formats, Content content) {
    return formats.stream().filter(format -> format.recognises(content)).findFirst();
  }

  /** Of several sheets, the one that is named for links, or else the only one with such a table. */
  private static Page page(UserFile file, TopologyOptions options) {
    if (options.sheet().isPresent() || file.pages().size() == 1) {
      return file.page(options.sheet());
    }
    return file.named("links", "edges")
        .orElseGet(
            () -> {
              List<Page> tables =
                  file.pages().stream()
                      .filter(page -> first(TABLES, new Content(file, page, options)).isPresent())
                      .toList();
              return tables.size() == 1 ? tables.get(0) : file.page(Optional.empty());
            });
  }

  static List<String> keys() {
    return ALL.stream().map(NetworkFormat::key).toList();
  }

  private static NetworkFormat named(String key, Place file) {
    return ALL.stream()
        .filter(format -> format.key().equalsIgnoreCase(key))
        .findFirst()
        .orElseThrow(
            () ->
                file.error(
                    "unknown format "
                        + Suggestions.quote(key)
                        + "; "
                        + Suggestions.didYouMean(key, keys())));
  }
}
