package org.lightyield.internal.scenario;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** Facts about this build. */
public final class Product {
  public static final String VERSION = resource("version.txt").strip();

  private Product() {}

  /** A text that ships with the product, such as the starter scenario. */
  public static String resource(String name) {
    try (InputStream in = requireNonNull(Product.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
