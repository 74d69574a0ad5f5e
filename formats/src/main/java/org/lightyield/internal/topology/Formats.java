package org.lightyield.internal.topology;

import java.util.Optional;
import java.util.regex.Pattern;
import org.lightyield.internal.input.Documents;
import org.lightyield.internal.input.Place;
import org.lightyield.internal.input.Value;

/** Recognises a file's format by its content, and hands it to that format's reader. */
final class Formats {
  static final String KNOWN =
      "SNDlib, GML, GraphML, node-link JSON, Net2Plan, GNPy, Flex Net Sim, an edge list, or"
          + " Lightyield's own nodes and links";

  private static final Pattern WEB_PAGE = Pattern.compile("(?i)\\s*+<(!doctype )?html");
  private static final Pattern XML = Pattern.compile("\\s*+<");
  private static final Pattern JSON =
      Pattern.compile(
          "\\s*+(?://.*+\\s*+|/\\*(?s:.*?)\\*/\\s*+){0,100}+(\\{|\\[\\s*+[\\[{\\]\"\\d])");
  private static final Pattern SNDLIB =
      Pattern.compile("(?m)^\\h*+(\\?SNDlib|NODES\\h*+\\(\\h*+$)");
  private static final Pattern GML = Pattern.compile("(?im)(^\\h*+|\"\\h++)graph\\s*+\\[");
  private static final Pattern YAML =
      Pattern.compile("(?m)^\\h*+\"?(nodes|links|edges|network)\"?\\h*+:\\h*+($|[\\[{&#])");

  private Formats() {}

  /** The file's draft; empty if the text is in none of the structured formats. */
  static Optional<NetworkDraft> read(String text, Place file) {
    if (text.isBlank()) {
      throw file.error("holds no network or traffic: the file is empty");
    }
    if (WEB_PAGE.matcher(text).lookingAt() || text.startsWith("version https://git-lfs")) {
      throw file.error("this is a web page or a pointer to a file; download the raw file itself");
    }
    if (XML.matcher(text).lookingAt()) {
      return Optional.of(xml(XmlParser.parse(text, file), file));
    }
    if (JSON.matcher(text).lookingAt() || YAML.matcher(text).find()) {
      return Optional.of(document(Documents.parse(text, file.file()), file));
    }
    if (SNDLIB.matcher(text).find()) {
      return Optional.of(SndlibNative.read(text, file));
    }
    return GML.matcher(text).find() ? Optional.of(Gml.read(text, file)) : Optional.empty();
  }

  private static NetworkDraft xml(Tag root, Place file) {
    if (root.name().equals("graphml")) {
      return GraphMl.read(root, file);
    }
    if (root.name().equals("network")) {
      return root.child("networkStructure").isPresent()
          ? SndlibXml.read(root, file)
          : Net2Plan.read(root, file);
    }
    throw file.error(
        "holds no network: XML that starts with <" + root.name() + "> is not " + KNOWN);
  }

  private static NetworkDraft document(Value root, Place file) {
    Optional<Value> gnpy = Gnpy.topologyIn(root);
    if (gnpy.isPresent()) {
      return Gnpy.read(gnpy.get(), file);
    }
    if (ForeignJson.get(ForeignJson.get(root, "network"), "topology")
        instanceof Value.Mapping inScenario) {
      return OwnFormat.read(inScenario, file);
    }
    if (NodeLinkJson.recognises(root)) {
      return NodeLinkJson.read(root, file);
    }
    if (ForeignJson.has(root, "nodes") || ForeignJson.has(root, "links")) {
      return OwnFormat.read(root, file);
    }
    throw file.error("holds no network: found no nodes and links; the formats read are " + KNOWN);
  }
}
