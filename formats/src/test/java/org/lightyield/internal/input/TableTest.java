package org.lightyield.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lightyield.plugin.InputException;

class TableTest {
  private static final Column NAME = Column.required("name");
  private static final Column SIZE = Column.required("size", "size km");

  private static List<String> rows(String text) {
    List<String> rows = new ArrayList<>();
    Page page = UserFile.ofText(text, "f").pages().get(0);
    Table.find(page, List.of(NAME, SIZE))
        .orElseThrow(() -> Table.noHeader(page, List.of(NAME, SIZE), ""))
        .read(
            new Account(page.place(), Hints.NONE, String::concat),
            "rows",
            row ->
                rows.add(
                    row.cell(NAME)
                        + "="
                        + row.sheet().number(row.cell(SIZE), "size", row.place())));
    return rows;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,size\nA,1.5\nB,1200",
        "Sites, 2026\n\n\"NAME\", Size (km) ,,\n,,\n\"A\",\"1,5\"\n\nB,\"1.200\"\n",
        "name;size\nA;1,5\nB;1.200",
        "name;size\nA;1.5\nB;1,200",
        "sep=|\nsize|name\n1,5|A\n1 200|B",
        "name\tsize\nA\t1.5\nname\tsize\nB\t1.2e3",
        "# name size\n  A   1.5\n# note\nB\t1200",
        "# each name has a size\nname size\nA 1.5\nB 1200",
        ",name,size,note\n0,A,1.5,\"two\nlines, \"\"quoted\"\"\"\n1,B,1200"
      })
  void everyWayOfSavingGivesTheSameRows(String text) {
    assertThat(rows(text)).containsExactly("A=1.5", "B=1200.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "name;size/A;1.234 @ f:2: size \"1.234\" is ambiguous",
        "name,size/A,\"1,234\" @ is ambiguous",
        "name,size/A,1,5 @ f:2: this row has 3 cells",
        "name,size//A,NaN @ f:3: size must be a number",
        "name,size/#REF!,1 @ f:2: the cell A2 shows the error #REF!",
        "name;size/A;#WERT! @ the cell B2",
        "name,size/A,5d @ must be a number",
        "name,size/A, @ no value in the column size",
        "name,size/\"A,1 @ f:2: a quote is opened",
        "name,sise/A,1 @ f:1: the header lacks size",
        "name,size,Size/A,1,2 @ all mean size"
      })
  void doubtfulRowsAreRefused(String lines, String message) {
    assertThatThrownBy(() -> rows(lines.replace('/', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
