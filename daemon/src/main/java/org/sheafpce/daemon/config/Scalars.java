package org.sheafpce.daemon.config;

import static java.util.Map.entry;
import static java.util.Objects.requireNonNull;

import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import com.google.common.primitives.Primitives;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.sheafpce.daemon.policy.Refresh;
import org.sheafpce.daemon.session.Prefix;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.file.Printable;

/**
 * Reads single values by the type that they must have, so YAML's own guesses (that {@code no} is
 * false, or 010 is eight) play no part. A wrong one is an {@link IllegalArgumentException}.
 */
final class Scalars {
  /** Records that are always written as one value. */
  private static final Set<Class<?>> VALUES =
      Set.of(Bandwidth.class, Prefix.class, Secret.class, TedConfig.Area.class);

  private static final String LONGEST_DURATION = "365d";

  private final Map<Class<?>, Function<String, Object>> readers;

  Scalars(Path folder) {
    readers =
        Map.ofEntries(
            entry(String.class, Scalars::text),
            entry(Secret.class, Secret::new),
            entry(Boolean.class, Scalars::flag),
            entry(Integer.class, text -> (int) whole(text, Integer.MAX_VALUE)),
            entry(Long.class, text -> whole(text, Long.MAX_VALUE)),
            entry(Double.class, Scalars::decimal),
            entry(Duration.class, text -> text.equals("0") ? Duration.ZERO : Durations.parse(text)),
            entry(Bandwidth.class, Bandwidth::parse),
            entry(InetAddress.class, Scalars::address),
            entry(Inet4Address.class, Scalars::ipv4),
            entry(InetSocketAddress.class, Scalars::endpoint),
            entry(URI.class, Scalars::url),
            entry(Prefix.class, Prefix::parse),
            entry(TedConfig.Area.class, Scalars::area),
            entry(Refresh.class, Scalars::preset),
            entry(Path.class, text -> folder.resolve(text(text))),
            entry(
                TedConfig.File.class,
                text -> new TedConfig.File(folder.resolve(text(text)), null)));
  }

  static boolean isSection(Class<?> type) {
    return type.isRecord() && !VALUES.contains(type);
  }

  boolean reads(Class<?> type) {
    return type.isEnum() || readers.containsKey(Primitives.wrap(type));
  }

  Object read(Field field, String text) {
    if (field.type().isEnum()) {
      return Choices.parse(field.type(), text);
    }
    Function<String, Object> reader = requireNonNull(readers.get(Primitives.wrap(field.type())));
    Object value = reader.apply(text);
    if (value instanceof Number || value instanceof Duration) {
      String least = field.text(Key::min).orElse(null);
      String most =
          field.text(Key::max).orElse(value instanceof Duration ? LONGEST_DURATION : text);
      if (least == null ? size(value) <= 0 : size(value) < size(reader.apply(least))) {
        throw wrong(text, least == null ? "above zero" : "at least " + least);
      }
      if (size(value) > size(reader.apply(most))) {
        throw new IllegalArgumentException(
            Printable.quote(text) + " is above the limit of " + most);
      }
    }
    return value;
  }

  private static double size(Object value) {
    return value instanceof Duration time
        ? (double) time.toMillis()
        : ((Number) value).doubleValue();
  }

  private static String text(String text) {
    if (text.isBlank() || !Printable.of(text).equals(text)) {
      throw wrong(text, "one line of text");
    }
    return text;
  }

  private static boolean flag(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw wrong(text, "true or false");
    };
  }

  private static long whole(String text, long most) {
    if (!text.matches("\\d{1,18}") || Long.parseLong(text) > most) {
      throw wrong(
          text,
          text.matches("\\d+") ? "within the limit of " + most : "a whole number in plain digits");
    }
    return Long.parseLong(text);
  }

  private static double decimal(String text) {
    if (!text.matches("\\d{1,15}(\\.\\d{1,15})?")) {
      throw wrong(text, "a number such as 250 or 12.5");
    }
    return Double.parseDouble(text);
  }

  /** No name is looked up: a daemon must start while DNS is down. */
  private static InetAddress address(String text) {
    if (text.equals("localhost")) {
      return InetAddress.getLoopbackAddress();
    }
    if (!InetAddresses.isInetAddress(text)) {
      throw wrong(text, "an IP address");
    }
    return InetAddresses.forString(text);
  }

  private static Inet4Address ipv4(String text) {
    if (address(text) instanceof Inet4Address address) {
      return address;
    }
    throw wrong(text, "an IPv4 address");
  }

  private static InetSocketAddress endpoint(String text) {
    try {
      HostAndPort parts = HostAndPort.fromString(text);
      return new InetSocketAddress(address(parts.getHost()), parts.getPortOrDefault(-1));
    } catch (IllegalArgumentException e) {
      throw wrong(text, "an IP address and port, such as 127.0.0.1:4189 or \"[::1]:4189\"");
    }
  }

  private static URI url(String text) {
    if (text.contains("@")) {
      // Not quoted, since it may hold a password.
      throw new IllegalArgumentException("a user and a password have keys of their own");
    }
    String wanted = "a URL with a port, such as https://etcd1.example.net:2379";
    try {
      var url = new URI(text.toLowerCase(Locale.ROOT).replaceFirst("/$", ""));
      if (!url.toString().matches("https?://[^/?#]+")
          || url.getPort() < 1
          || url.getPort() > 0xffff) {
        throw wrong(text, wanted);
      }
      return url;
    } catch (URISyntaxException e) {
      throw wrong(text, wanted);
    }
  }

  private static TedConfig.Area area(String text) {
    return new TedConfig.Area(
        text.contains(".")
            ? InetAddresses.coerceToInteger(ipv4(text))
            : (int) whole(text, 0xffff_ffffL));
  }

  private static Refresh preset(String text) {
    Refresh preset = Refresh.PRESETS.get(text.toLowerCase(Locale.ROOT));
    if (preset == null) {
      throw wrong(text, "one of " + String.join(", ", new TreeSet<>(Refresh.PRESETS.keySet())));
    }
    return preset;
  }

  private static IllegalArgumentException wrong(String text, String wanted) {
    return new IllegalArgumentException(Printable.quote(text) + " is not " + wanted);
  }
}
