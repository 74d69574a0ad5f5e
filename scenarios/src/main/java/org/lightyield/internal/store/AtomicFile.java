package org.lightyield.internal.store;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.lightyield.internal.keys.InputFile;

/** A file that appears whole under its name on {@link #commit}, or not at all. */
public final class AtomicFile implements Closeable {
  static final String PARTIAL = ".partial";

  private final Path target;
  private final Path partial;
  private final FileChannel channel;
  private final OutputStream out;

  public AtomicFile(Path target) throws IOException {
    this.target = target;
    Files.createDirectories(requireNonNull(target.toAbsolutePath().getParent()));
    partial = target.resolveSibling("." + target.getFileName() + "." + UUID.randomUUID() + PARTIAL);
    channel = FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    out =
        new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16) {
          @Override
          public void close() throws IOException {
            flush();
          }
        };
  }

  /** Writes a text file in UTF-8. */
  public static void write(Path target, String text) {
    write(target, () -> new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Writes a copy of some bytes. */
  public static void write(Path target, InputFile.Content content) {
    try (AtomicFile file = new AtomicFile(target);
        InputStream in = content.open()) {
      in.transferTo(file.out());
      file.commit();
    } catch (IOException e) {
      throw cannotWrite(target, e);
    }
  }

  /** An error that names the file and the reason in plain words. */
  public static UncheckedIOException cannotWrite(Path target, IOException cause) {
    String reason = String.valueOf(cause.getMessage());
    if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (cause instanceof FileAlreadyExistsException) {
      reason = cause.getMessage() + " is not a folder";
    } else if (cause instanceof FileSystemException known && known.getReason() != null) {
      reason = known.getReason();
    }
    return new UncheckedIOException("cannot write " + target + ": " + reason, cause);
  }

  /** Where the content goes. Closing it only flushes. */
  public OutputStream out() {
    return out;
  }

  public void commit() throws IOException {
    out.flush();
    channel.force(false);
    channel.close();
    Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void close() throws IOException {
    try {
      channel.close();
    } finally {
      Files.deleteIfExists(partial);
    }
  }
}
