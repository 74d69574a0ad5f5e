/** Runs a study's runs as Apache Spark tasks, with no shared file system. */
@NullMarked
package org.lightyield.internal.spark;

import org.jspecify.annotations.NullMarked;
