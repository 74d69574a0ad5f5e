package org.lightyield.internal.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A file of text or a workbook, told apart by content. Only a workbook loads Apache POI. */
public record UserFile(String name, List<Page> pages) {
  public static UserFile read(Path file, String shownName) {
    byte[] bytes = TextFiles.bytes(file, shownName);
    String head = new String(bytes, 0, Math.min(bytes.length, 4), ISO_8859_1);
    boolean zipped = head.equals("PK\3\4");
    if (!zipped && !head.equals("\320\317\21\340")) {
      return ofText(TextFiles.decode(bytes, shownName), shownName);
    }
    List<Page> sheets =
        (zipped ? XlsxWorkbook.read(file, shownName) : XlsWorkbook.read(bytes, shownName))
            .stream().filter(page -> !page.text().isBlank()).toList();
    if (sheets.isEmpty()) {
      throw new Place(shownName, 0).error("every sheet of this workbook is empty");
    }
    return new UserFile(shownName, sheets);
  }

  public static UserFile ofText(String text, String shownName) {
    return new UserFile(shownName, List.of(new Page(shownName, "", text)));
  }

  /** The sheet with one of these names. */
  public Optional<Page> named(String... names) {
    return pages.stream().filter(page -> page.isNamed(names)).findFirst();
  }

  /** The sheet that the user names, or else the only page. */
  public Page page(Optional<String> sheet) {
    Place file = new Place(name, 0);
    List<String> sheets = pages.stream().map(Page::sheet).toList();
    if (sheet.isEmpty()) {
      if (pages.size() > 1) {
        throw file.error(
            "has the sheets "
                + Suggestions.abridged(sheets)
                + "; say which to read, with sheet: NAME beside the key file (for topology, --sheet NAME)");
      }
      return pages.get(0);
    }
    if (sheets.contains("")) {
      throw file.error("is no workbook, so it has no sheets; leave sheet out");
    }
    return named(sheet.get().strip())
        .orElseThrow(
            () ->
                file.error(
                    "has no sheet "
                        + Suggestions.quote(sheet.get())
                        + " with anything in it; "
                        + Suggestions.didYouMean(sheet.get(), sheets)));
  }
}
