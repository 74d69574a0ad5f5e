package org.lightyield.internal.input;

import java.net.URI;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.message.MessageFactory;
import org.apache.logging.log4j.simple.SimpleLogger;
import org.apache.logging.log4j.simple.SimpleLoggerContext;
import org.apache.logging.log4j.simple.SimpleLoggerContextFactory;
import org.apache.logging.log4j.spi.ExtendedLogger;
import org.apache.logging.log4j.spi.LoggerContext;
import org.apache.logging.log4j.spi.LoggerContextFactory;
import org.apache.logging.log4j.spi.Provider;
import org.jspecify.annotations.Nullable;

/**
 * Keeps Apache POI's stack traces off the terminal. POI logs through Log4j's API, which finds this
 * as a service; a program's own logging outranks it.
 */
public final class SilentLogs extends Provider {
  private static final class Context extends SimpleLoggerContext {
    @Override
    public ExtendedLogger getLogger(String name, @Nullable MessageFactory messages) {
      SimpleLogger logger = (SimpleLogger) super.getLogger(name, messages);
      logger.setLevel(Level.OFF);
      return logger;
    }
  }

  private static final class Factory extends SimpleLoggerContextFactory {
    private final Context context = new Context();

    @Override
    public LoggerContext getContext(
        String caller, ClassLoader loader, Object external, boolean current) {
      return context;
    }

    @Override
    public LoggerContext getContext(
        String caller,
        ClassLoader loader,
        Object external,
        boolean current,
        URI settings,
        String name) {
      return context;
    }
  }

  public SilentLogs() {
    super(Integer.MIN_VALUE, CURRENT_VERSION);
  }

  @Override
  public LoggerContextFactory getLoggerContextFactory() {
    return new Factory();
  }
}
