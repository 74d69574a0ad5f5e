package org.lightyield.internal.topology;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.input.Documents;
import org.lightyield.internal.input.Page;
import org.lightyield.internal.input.Place;
import org.lightyield.internal.input.UserFile;
import org.lightyield.internal.input.Value;

/** A page of a user's file as the formats look at it. It is parsed at most once. */
final class Content {
  private static final Pattern XML = Pattern.compile("\\s*+<");
  private static final Pattern JSON =
      Pattern.compile(
          "\\s*+(?://.*+\\s*+|/\\*(?s:.*?)\\*/\\s*+){0,100}+(\\{|\\[\\s*+[\\[{\\]\"\\d])");
  private static final Pattern YAML =
      Pattern.compile("(?m)^\\h*+\"?(nodes|links|edges|network|demands)\"?\\h*+:\\h*+($|[\\[{&#])");

  final UserFile whole;
  final Page page;
  final Place file;
  final TopologyOptions options;
  final boolean isXml;
  final boolean isDocument;
  private @Nullable Tag xml;
  private @Nullable Value document;

  Content(UserFile whole, Page page, TopologyOptions options) {
    this.whole = whole;
    this.page = page;
    this.options = options;
    file = page.place();
    boolean text = page.sheet().isEmpty();
    isXml = text && XML.matcher(text()).lookingAt();
    isDocument =
        text && !isXml && (JSON.matcher(text()).lookingAt() || YAML.matcher(text()).find());
  }

  String text() {
    return page.text();
  }

  /** Whether it is text of its own syntax, or a table. */
  boolean isPlain() {
    return !isXml && !isDocument;
  }

  boolean hasRoot(String name) {
    return isXml && xml().name().equals(name);
  }

  Tag xml() {
    if (!isXml) {
      throw file.error("this is not XML; leave format out");
    }
    if (xml == null) {
      xml = XmlParser.parse(text(), file);
    }
    return xml;
  }

  /** The YAML or JSON. */
  Value document() {
    if (document == null) {
      document = Documents.parse(text(), file.file());
    }
    return document;
  }

  NetworkDraft draft(String format) {
    return new NetworkDraft(file, format, options);
  }
}
