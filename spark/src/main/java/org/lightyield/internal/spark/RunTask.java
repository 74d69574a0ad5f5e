package org.lightyield.internal.spark;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.util.TaskCompletionListener;
import org.lightyield.internal.run.Replication;
import org.lightyield.internal.store.ResultFolder;
import org.lightyield.internal.store.RunId;

/** The executor's side of one run: from a replication's number to the pieces of its parcel. */
record RunTask(String key, int plugins, int pieceBytes)
    implements FlatMapFunction<Integer, byte[]> {
  @Override
  public Iterator<byte[]> call(Integer replication) throws IOException {
    Path scratch = Files.createTempDirectory(Path.of(SparkFiles.getRootDirectory()), "run");
    atEnd(task -> FileUtils.deleteQuietly(scratch.toFile()));
    Path parcel = scratch.resolve("parcel.zip");
    ResultFolder folder = new ResultFolder(scratch);
    RunId run = new RunId(key, replication);
    try {
      Replication.runInto(folder, run, Shipment.receive(key, plugins), share -> {});
      Parcel.pack(folder, run, parcel);
    } catch (UncheckedIOException e) {
      // Spark tries again, perhaps on a machine with a better disk. Other failures would only
      // recur.
      throw e;
    } catch (RuntimeException e) {
      Parcel.packFailure(e, parcel);
    }
    InputStream in = Files.newInputStream(parcel);
    atEnd(task -> IOUtils.closeQuietly(in));
    return Stream.generate(() -> nextPiece(in)).takeWhile(piece -> piece.length > 0).iterator();
  }

  /** Spark runs these in reverse order. */
  private static void atEnd(TaskCompletionListener action) {
    TaskContext.get().addTaskCompletionListener(action);
  }

  private byte[] nextPiece(InputStream in) {
    try {
      return in.readNBytes(pieceBytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
