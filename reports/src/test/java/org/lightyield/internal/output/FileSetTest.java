package org.lightyield.internal.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileSetTest {
  @TempDir Path temp;

  @Test
  void ifOneFileCannotBeWrittenAllOldOnesStay() throws IOException {
    Path table = Files.writeString(temp.resolve("table.csv"), "old");
    Path summary = Files.writeString(temp.resolve("summary.json"), "old");

    try (FileSet files = new FileSet()) {
      files.add(table, out -> out.write("new"));
      assertThatThrownBy(
              () ->
                  files.add(
                      summary,
                      out -> {
                        throw new IOException("no space");
                      }))
          .hasMessageContaining("summary.json");
    }

    assertThat(temp.toFile().list()).containsExactlyInAnyOrder("table.csv", "summary.json");
    assertThat(table).hasContent("old");
    assertThat(summary).hasContent("old");
  }

  @Test
  void aFileWithoutANewVersionGoesWithTheOthers() throws IOException {
    Path stale = Files.writeString(temp.resolve("replans.csv"), "old");

    try (FileSet files = new FileSet()) {
      files.remove(stale);
      files.add(temp.resolve("summary.json"), out -> out.write("new"));
      files.commit();
    }

    assertThat(temp.toFile().list()).containsExactly("summary.json");
  }
}
