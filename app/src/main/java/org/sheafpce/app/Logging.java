package org.sheafpce.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.ClassicConstants;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.LayoutBase;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.sheafpce.ted.file.Printable;

/**
 * Sends the log to standard error, at the level in {@code SHEAF_LOG}. Logback finds this class as a
 * service; {@code -Dlogback.configurationFile} replaces it.
 */
public final class Logging extends ContextAwareBase implements Configurator {
  public Logging() {}

  @Override
  public ExecutionStatus configure(LoggerContext loggers) {
    if (System.getProperty(ClassicConstants.CONFIG_FILE_PROPERTY) != null) {
      return ExecutionStatus.INVOKE_NEXT_IF_ANY;
    }
    var encoder = new LayoutWrappingEncoder<ILoggingEvent>();
    encoder.setLayout(new OneLine());
    encoder.setCharset(UTF_8);

    var console = new ConsoleAppender<ILoggingEvent>();
    console.setContext(loggers);
    console.setName("stderr");
    console.setTarget("System.err");
    console.setEncoder(encoder);
    console.start();

    Level level = Level.toLevel(System.getenv("SHEAF_LOG"), Level.INFO);
    Logger root = loggers.getLogger(Logger.ROOT_LOGGER_NAME);
    root.addAppender(console);
    root.setLevel(level.isGreaterOrEqual(Level.WARN) ? level : Level.WARN);
    loggers.getLogger("org.sheafpce").setLevel(level);
    // It warns of each failed call; the election says once what is wrong.
    loggers.getLogger("io.etcd").setLevel(Level.ERROR);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  /** Only an event starts at the margin, so a name from a peer cannot pose as one. */
  static final class OneLine extends LayoutBase<ILoggingEvent> {
    private static final DateTimeFormatter TIME =
        DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSX", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    @Override
    public String doLayout(ILoggingEvent event) {
      String logger = event.getLoggerName();
      var text =
          new StringBuilder(
              String.format(
                  "%s %-5s %s: %s\n",
                  TIME.format(event.getInstant()),
                  event.getLevel(),
                  logger.substring(logger.lastIndexOf('.') + 1),
                  Printable.of(String.valueOf(event.getFormattedMessage()))));
      if (event.getThrowableProxy() != null) {
        ThrowableProxyUtil.asString(event.getThrowableProxy())
            .lines()
            .forEach(line -> text.append("    ").append(Printable.of(line.strip())).append('\n'));
      }
      return text.toString();
    }
  }
}
