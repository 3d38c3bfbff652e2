package org.sheafpce.daemon.ha;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.etcd.jetcd.ByteSequence;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.sheafpce.ted.file.Printable;

/**
 * One who may lead, as the leader key names it.
 *
 * @param advertise where operators reach it
 */
record Candidate(String name, @Nullable String advertise) {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Whatever the key holds, somebody has it. */
  static Candidate parse(ByteSequence value) {
    try {
      JsonNode fields = JSON.readTree(value.getBytes());
      String advertise = fields.path("advertise").textValue();
      return new Candidate(
          Printable.of(fields.path("name").asText("unnamed")),
          advertise == null ? null : Printable.of(advertise));
    } catch (IOException e) {
      return new Candidate("unnamed", null);
    }
  }

  ByteSequence value() {
    return Keys.bytes(
        JSON.createObjectNode().put("name", name).put("advertise", advertise).toString());
  }

  @Override
  public String toString() {
    return advertise == null ? name : name + " at " + advertise;
  }
}
