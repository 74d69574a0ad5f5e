package org.lightyield.internal.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** How the time to read a file grows with its rows. */
final class FileReading {
  private static final int LINKS = 20_000;
  private static final String NETWORK =
      "network: {topology: usnet, wavelengths: 4}\nplanner: {name: none}\n";

  /** Writes a file of so many rows, and answers the command that reads it. */
  private interface Sample {
    List<String> write(Path file, int rows) throws IOException;
  }

  private FileReading() {}

  static void run(Bench bench) throws IOException, InterruptedException {
    Bench.header("reading", "file", "rows", "seconds", "with ten times the rows", "ratio");
    measure(
        bench,
        "table of links",
        LINKS,
        (file, rows) -> network(file, "from,to,km\n" + links(rows, "%d,%d,%d\n")));
    measure(bench, "bare rows", LINKS, (file, rows) -> network(file, links(rows, "%d %d %d\n")));
    measure(bench, "workbook", LINKS, FileReading::workbook);
    measure(
        bench,
        "DOT",
        LINKS,
        (file, rows) -> network(file, "graph {\n" + links(rows, "%d -- %d [km=%d];\n") + "}"));
    measure(
        bench,
        "request log with dates",
        100_000,
        (file, rows) ->
            scenario(
                file,
                "replay",
                "time,from,to,class,holding\n"
                    + lines(
                        rows,
                        row ->
                            LocalDateTime.of(2026, 1, 1, 0, 0).plusSeconds(row)
                                + ","
                                + pair(row)
                                + ",none,1h\n")));
    measure(
        bench,
        "demands",
        10_000,
        (file, rows) ->
            scenario(
                file, "demands", "from,to,class\n" + lines(rows, row -> pair(row) + ",none\n")));
  }

  private static void measure(Bench bench, String name, int rows, Sample sample)
      throws IOException, InterruptedException {
    double less = bench.lightyield(2, sample.write(bench.scratch("rows"), rows)).seconds();
    double more = bench.lightyield(2, sample.write(bench.scratch("rows"), 10 * rows)).seconds();
    Bench.row("%s | %,d | %.2f | %.2f | %.1f", name, rows, less, more, more / less);
  }

  private static String lines(int rows, IntFunction<String> line) {
    return IntStream.range(0, rows).mapToObj(line).collect(Collectors.joining());
  }

  /** A ring in which each node is joined to the next ten. */
  private static String links(int rows, String format) {
    return lines(
        rows,
        row ->
            String.format(
                Locale.ROOT,
                format,
                row / 10,
                (row / 10 + 1 + row % 10) % (rows / 10),
                50 + row % 300));
  }

  private static String pair(int row) {
    return (1 + row % 12) + "," + (13 + row % 11);
  }

  private static List<String> network(Path file, String text) throws IOException {
    return validate(
        Files.writeString(file, text),
        "network: {topology: "
            + file
            + ", wavelengths: 1}\ndemands: [{from: 0, to: 1, class: none}]");
  }

  private static List<String> scenario(Path file, String key, String text) throws IOException {
    return validate(Files.writeString(file, text), NETWORK + key + ": {file: " + file + "}");
  }

  private static List<String> validate(Path file, String scenario) throws IOException {
    return List.of(
        "validate",
        "--no-trial",
        Files.writeString(file.resolveSibling("reading.yaml"), scenario).toString());
  }

  private static List<String> workbook(Path file, int rows) throws IOException {
    List<String> command = network(file, "");
    String schemas = "http://schemas.openxmlformats.org/";
    String relation =
        "<Relationships xmlns='"
            + schemas
            + "package/2006/relationships'><Relationship Id='r' Type='"
            + schemas
            + "officeDocument/2006/relationships/%s' Target='%s'/></Relationships>";
    Map<String, String> parts =
        Map.of(
            "[Content_Types].xml",
            "<Types xmlns='"
                + schemas
                + "package/2006/content-types'><Default Extension='xml' ContentType='application/xml'/><Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/></Types>",
            "_rels/.rels",
            relation.formatted("officeDocument", "book.xml"),
            "_rels/book.xml.rels",
            relation.formatted("worksheet", "sheet.xml"),
            "book.xml",
            "<workbook><sheet name='Links' id='r'/></workbook>",
            "sheet.xml",
            "<worksheet>"
                + links(rows, "<row><c><v>%d</v></c><c><v>%d</v></c><c><v>%d</v></c></row>")
                + "</worksheet>");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return command;
  }
}
