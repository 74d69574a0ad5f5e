package org.lightyield.internal.spark;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import org.lightyield.internal.store.AtomicFile;
import org.lightyield.internal.store.ResultFolder;
import org.lightyield.internal.store.RunId;
import scala.Tuple2;

/**
 * The driver's side of one run. Its parcel stays on the executor's disk and is fetched in pieces,
 * so a trace may be larger than the driver's memory and than {@code spark.driver.maxResultSize}.
 */
record RunJob(JavaSparkContext spark, int plugins, RunId run) {
  private static final int LARGEST_PIECE = 8 << 20;

  void runInto(ResultFolder folder) {
    long limit = spark.getConf().getSizeAsBytes("spark.driver.maxResultSize", "1g");
    int pieceBytes = (int) (limit == 0 ? LARGEST_PIECE : Math.min(LARGEST_PIECE, limit / 2));
    spark.setJobDescription("replication " + (run.replication() + 1) + " of " + run.key());
    JavaRDD<byte[]> pieces =
        spark
            .parallelize(List.of(run.replication()), 1)
            .flatMap(new RunTask(run.key(), plugins, pieceBytes))
            .persist(StorageLevel.DISK_ONLY());
    try {
      byte[] first = pieces.first();
      Parcel.unpack(
          first.length < pieceBytes ? new ByteArrayInputStream(first) : oneByOne(pieces),
          folder,
          run);
    } catch (IOException e) {
      throw AtomicFile.cannotWrite(folder.resultFile(run), e);
    } finally {
      pieces.unpersist(false);
    }
  }

  /** Spark returns whole partitions, so each piece is given its own. */
  private static InputStream oneByOne(JavaRDD<byte[]> pieces) {
    Iterator<byte[]> fetched =
        pieces
            .zipWithIndex()
            .mapToPair(Tuple2::swap)
            .partitionBy(new HashPartitioner(Math.toIntExact(pieces.count())))
            .values()
            .toLocalIterator();
    return new SequenceInputStream(
        IteratorUtils.asEnumeration(
            IteratorUtils.transformedIterator(fetched, ByteArrayInputStream::new)));
  }
}
