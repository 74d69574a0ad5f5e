package org.lightyield.internal.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.lightyield.internal.rules.RuleViolation;
import org.lightyield.internal.store.AtomicFile;
import org.lightyield.internal.store.ResultFolder;
import org.lightyield.internal.store.RunId;
import org.lightyield.plugin.InputException;

/**
 * What an executor sends back: a zip of a run's files in the order of writing, or of why it failed.
 * A zip's checksums refuse a file whose pieces come from two attempts that differ.
 */
final class Parcel {
  private static final String BAD_INPUT = "bad-input";
  private static final String BROKEN_RULE = "broken-rule";
  private static final String FAULT = "fault";

  private Parcel() {}

  static void pack(ResultFolder folder, RunId run, Path parcel) throws IOException {
    try (ZipOutputStream zip = create(parcel)) {
      for (Path file : folder.files(run)) {
        if (Files.exists(file)) {
          zip.putNextEntry(new ZipEntry(String.valueOf(file.getFileName())));
          Files.copy(file, zip);
        }
      }
    }
  }

  static void packFailure(RuntimeException failure, Path parcel) throws IOException {
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    String kind =
        failure instanceof InputException
            ? BAD_INPUT
            : failure instanceof RuleViolation ? BROKEN_RULE : FAULT;
    try (ZipOutputStream zip = create(parcel)) {
      zip.putNextEntry(new ZipEntry(kind));
      zip.write(String.valueOf(kind.equals(FAULT) ? trace : failure.getMessage()).getBytes(UTF_8));
    }
  }

  private static ZipOutputStream create(Path parcel) throws IOException {
    ZipOutputStream zip =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(parcel)));
    // Traces, which are most of the bytes, are compressed already.
    zip.setLevel(Deflater.NO_COMPRESSION);
    return zip;
  }

  /** Stores the files, each atomically, or throws the run's failure. */
  static void unpack(InputStream parcel, ResultFolder folder, RunId run) throws IOException {
    // Not closed: closing a sequence of streams would fetch all that remain.
    ZipInputStream zip = new ZipInputStream(parcel);
    for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
      switch (entry.getName()) {
        case BAD_INPUT -> throw new InputException(text(zip));
        case BROKEN_RULE -> throw new RuleViolation(text(zip));
        case FAULT -> throw fault(text(zip));
        default -> store(zip, target(entry.getName(), folder, run));
      }
    }
    if (!folder.finished(run)) {
      throw new IOException("what the executor sent ends early");
    }
  }

  /** An exception travels as text, since the driver cannot load a plug-in's own class of it. */
  private static RuntimeException fault(String trace) {
    return new IllegalStateException(trace.lines().findFirst().orElse(""), new Exception(trace));
  }

  private static Path target(String name, ResultFolder folder, RunId run) throws IOException {
    return folder.files(run).stream()
        .filter(file -> name.equals(String.valueOf(file.getFileName())))
        .findFirst()
        .orElseThrow(() -> new IOException("the executor sent a file that is not this run's"));
  }

  private static void store(InputStream content, Path target) throws IOException {
    try (AtomicFile file = new AtomicFile(target)) {
      content.transferTo(file.out());
      file.commit();
    }
  }

  private static String text(InputStream in) throws IOException {
    return new String(in.readAllBytes(), UTF_8);
  }
}
