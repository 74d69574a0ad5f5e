package org.lightyield.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.apache.poi.ss.util.CellRangeAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lightyield.internal.topology.Topologies;
import org.lightyield.internal.topology.Topology;
import org.lightyield.internal.topology.TopologyOptions;
import org.lightyield.network.Link;

class ShownSheetTest {
  /** Rows with commas between their cells, and the merged ranges. */
  private static WorksheetText sheet(String name, String rows, String... merged) {
    WorksheetText text = new WorksheetText("f", name, false);
    String[] lines = rows.split("\n", -1);
    for (int row = 0; row < lines.length; row++) {
      String[] cells = lines[row].split(",", -1);
      for (int column = 0; column < cells.length; column++) {
        text.add(row, column, cells[column]);
      }
    }
    Stream.of(merged).map(CellRangeAddress::valueOf).forEach(text::merge);
    return text;
  }

  private static Topology read(WorksheetText... sheets) {
    return Topologies.read(
        new UserFile("f", Stream.of(sheets).map(each -> each.page(false)).toList()),
        TopologyOptions.NONE);
  }

  @Test
  void aRecordThatIsTwoRowsHighIsOne() {
    assertThat(
            read(sheet("Links", "from,to,km\nA,B,10\n\nB,C,20", "A2:A3", "B2:B3", "C2:C3"))
                .network()
                .links())
        .extracting(Link::km)
        .containsExactly(10.0, 20.0);
  }

  @Test
  void oneThatMayBeTwoIsRefused() {
    assertThatThrownBy(
            () ->
                read(
                    sheet("Links", "from,to,km,duct\nA,B,10,d1\n,,,d2", "A2:A3", "B2:B3", "C2:C3")))
        .hasMessageContaining(":3: this row shares its from and to");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "General\" mi\"|40|64.37376",
        "0\" mi\";-0\" mi\"|40|64.37376",
        "_(* #,##0_)\" mi\"|40|64.37376",
        "0.0,\"km\"|40000|40",
        "0.0,\"k\"|40000|40000",
        "#,##0\" ft\"|10000|3.048"
      })
  void aNumberHasTheUnitThatItsFormatShows(String format, double stored, double km) {
    WorksheetText links = sheet("Links", "from,to,length\nA,B");
    links.add(1, 2, stored, 164, format);
    assertThat(read(links).network().links().get(0).km()).isCloseTo(km, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"from,to,km\nB,C,20", "wavelengths,8"})
  void aSheetWithMoreLinksOrASettingGetsAWarning(String rows) {
    assertThat(read(sheet("Links", "from,to,km\nA,B,10"), sheet("More", rows)).warnings())
        .singleElement()
        .asString()
        .contains("not used: sheet More;");
  }

  @Test
  void doubtfulRiskGroupsGetAWarning() {
    assertThat(read(sheet("Links", "from,to,km,duct\nA,B,1,East\nB,C,1,east\nC,D,1,0")).warnings())
        .satisfiesExactly(
            twins -> assertThat(twins).contains("East and east"),
            zero -> assertThat(zero).contains("is called 0"));
  }

  @Test
  void aSecondTableIsNotReadAsLinks() {
    assertThatThrownBy(() -> read(sheet("Links", "from,to\nA,B\nB,C\n\nSRLG,Link\ng1,A-B")))
        .hasMessageContaining(":5: a second table");
  }
}
