package org.sheafpce.daemon.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.Writer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.store.Contents;
import org.sheafpce.daemon.store.Document;
import org.sheafpce.daemon.store.Format;
import org.sheafpce.daemon.view.LogEntry;
import org.sheafpce.ted.file.TextFile;

/**
 * The text of a backup: a line of JSON for the version, one for each document and event, and one
 * with the checksum of all those. It is ASCII, so that no code page can harm it.
 */
final class BackupText {
  static final int MAX_BYTES = 1 << 30;

  private static final int VERSION = 1;
  private static final String HEADER = "sheaf_backup";
  private static final String EVENT = "event";
  private static final String CHECKSUM = "sha256";
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  /** Apart from {@link LogEntry}, so that that is free to change. */
  private record EventForm(
      String time,
      String kind,
      String who,
      @Nullable String demand,
      @Nullable String router,
      String what,
      @Nullable String cause,
      @Nullable String before,
      @Nullable String after) {
    static EventForm of(LogEntry e) {
      return new EventForm(
          e.time().toString(),
          e.kind(),
          e.who(),
          e.demand(),
          e.router(),
          e.what(),
          e.cause(),
          e.before(),
          e.after());
    }

    LogEntry value() {
      return new LogEntry(
          Instant.parse(time),
          requireNonNull(kind),
          requireNonNull(who),
          demand,
          router,
          requireNonNull(what),
          cause,
          before,
          after);
    }
  }

  private final Hasher checksum = Hashing.sha256().newHasher();
  private long length;

  private BackupText() {}

  static void write(Contents contents, Instant now, Writer out) throws IOException {
    var file = new BackupText();
    file.write(JSON.createObjectNode().put(HEADER, VERSION).put("made", now.toString()), out);
    for (Document document : Format.encode(contents.stored())) {
      file.write(Map.of(document.kind(), JSON.readTree(document.body())), out);
    }
    for (LogEntry event : contents.events()) {
      file.write(Map.of(EVENT, EventForm.of(event)), out);
    }
    out.write(JSON.writeValueAsString(Map.of(CHECKSUM, file.checksum.hash().toString())) + "\n");
  }

  /** Whether a file that starts so is a backup, of any version. */
  static boolean begins(String text) {
    return text.startsWith("{\"" + HEADER + "\"");
  }

  /** Throws an {@code InputException} unless the whole backup is there, as it was written. */
  static Contents read(TextFile file) {
    List<String> lines = file.text().lines().map(String::strip).toList();
    int first = 0;
    while (first < lines.size() && lines.get(first).isEmpty()) {
      first++;
    }
    checkVersion(file, first < lines.size() ? parse(lines.get(first)) : MissingNode.getInstance());
    int last = lines.size() - 1;
    while (lines.get(last).isEmpty()) {
      last--;
    }
    checkWhole(file, lines.subList(first, last), parse(lines.get(last)));

    List<Document> documents = new ArrayList<>();
    List<LogEntry> events = new ArrayList<>();
    for (int i = first + 1; i < last; i++) {
      if (lines.get(i).isEmpty()) {
        continue;
      }
      JsonNode line = parse(lines.get(i));
      if (!line.isObject() || line.size() != 1) {
        throw file.error(i + 1, "this line is neither a document nor an event");
      }
      String kind = line.fieldNames().next();
      if (kind.equals(EVENT)) {
        events.add(event(file, i + 1, line.get(kind)));
      } else {
        documents.add(new Document(kind, "on line " + (i + 1), line.get(kind).toString()));
      }
    }
    try {
      return new Contents(Format.decode(documents), events);
    } catch (IllegalArgumentException e) {
      throw file.error(0, "the backup is damaged: " + e.getMessage());
    }
  }

  private static void checkVersion(TextFile file, JsonNode header) {
    JsonNode version = header.path(HEADER);
    if (!version.isInt() || version.intValue() < 1) {
      throw file.error(0, "this is no backup of Sheaf's, which starts with {\"" + HEADER + "\":");
    }
    if (version.intValue() > VERSION) {
      throw file.error(
          0,
          "a newer Sheaf made this backup (format %d; this one reads up to %d). Restore it with that release."
              .formatted(version.intValue(), VERSION));
    }
  }

  private static void checkWhole(TextFile file, List<String> lines, JsonNode trailer) {
    if (!trailer.has(CHECKSUM)) {
      throw file.error(0, "the backup is cut short or added to: its last line is not its checksum");
    }
    var read = new BackupText();
    lines.stream().filter(line -> !line.isEmpty()).forEach(read::count);
    if (!read.checksum.hash().toString().equals(trailer.get(CHECKSUM).asText())) {
      throw file.error(0, "the backup has been changed since it was made: its checksum is wrong");
    }
  }

  private static LogEntry event(TextFile file, int line, JsonNode form) {
    try {
      return JSON.treeToValue(form, EventForm.class).value();
    } catch (JacksonException | RuntimeException e) {
      throw file.error(line, "this event cannot be read");
    }
  }

  private static JsonNode parse(String line) {
    try {
      return JSON.readTree(line);
    } catch (JacksonException e) {
      return MissingNode.getInstance();
    }
  }

  private void write(Object value, Writer out) throws IOException {
    String line = JSON.writeValueAsString(value);
    count(line);
    // Half, so that it can still be read if something saves it as UTF-16.
    if (length > MAX_BYTES / 2) {
      throw new IOException("the backup would pass its limit of 512 MiB; lower events-kept");
    }
    out.write(line + "\n");
  }

  private void count(String line) {
    checksum.putString(line + "\n", UTF_8);
    length += line.length() + 1;
  }
}
