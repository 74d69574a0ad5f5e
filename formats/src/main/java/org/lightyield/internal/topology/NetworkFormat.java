package org.lightyield.internal.topology;

import java.util.function.Function;
import java.util.function.Predicate;

/**
 * One format of network files. {@link Formats} lists them, and one contract test tries each.
 *
 * @param key what users call it in the option {@code format}
 * @param recognises whether the content is in this format, given that it is in none listed earlier
 * @param reader may be given content of another format, if the user declares it to be in this one
 */
record NetworkFormat(
    String key, Predicate<Content> recognises, Function<Content, NetworkDraft> reader) {}
