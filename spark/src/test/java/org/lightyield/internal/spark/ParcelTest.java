package org.lightyield.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lightyield.internal.rules.RuleViolation;
import org.lightyield.internal.store.AtomicFile;
import org.lightyield.internal.store.ResultFolder;
import org.lightyield.internal.store.RunId;

class ParcelTest {
  private static final RunId RUN = new RunId("ab12", 0);

  @TempDir private Path folder;

  @Test
  void aTraceThatIsAlteredOrCutShortIsNotStoredAndNeitherIsItsResult() throws IOException {
    ResultFolder executor = new ResultFolder(folder.resolve("executor"));
    AtomicFile.write(executor.traceFile(RUN), "event\n".repeat(1000));
    AtomicFile.write(executor.resultFile(RUN), "result");
    Parcel.pack(executor, RUN, folder.resolve("parcel"));
    byte[] whole = Files.readAllBytes(folder.resolve("parcel"));
    byte[] altered = whole.clone();
    altered[3000] ^= 1;

    for (byte[] damaged : new byte[][] {altered, Arrays.copyOf(whole, 3000), {}}) {
      assertThatThrownBy(() -> unpack(damaged)).isInstanceOf(IOException.class);
      assertThat(driver().files(RUN)).noneMatch(Files::exists);
    }
    unpack(whole);
    assertThat(driver().traceFile(RUN)).hasSameBinaryContentAs(executor.traceFile(RUN));
    assertThat(driver().resultFile(RUN)).hasContent("result");
  }

  @Test
  void aFailureArrivesWithItsKindAndItsWords() {
    assertThatThrownBy(() -> send(new RuleViolation("β is pinned")))
        .isInstanceOf(RuleViolation.class)
        .hasMessage("β is pinned");
    assertThatThrownBy(() -> send(new ArithmeticException("by zero")))
        .hasMessage("java.lang.ArithmeticException: by zero")
        .cause()
        .hasMessageContaining("ParcelTest.java");
  }

  private void send(RuntimeException failure) throws IOException {
    Parcel.packFailure(failure, folder.resolve("parcel"));
    unpack(Files.readAllBytes(folder.resolve("parcel")));
  }

  private void unpack(byte[] parcel) throws IOException {
    Parcel.unpack(new ByteArrayInputStream(parcel), driver(), RUN);
  }

  private ResultFolder driver() {
    return new ResultFolder(folder.resolve("driver"));
  }
}
