package org.sheafpce.pcep;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.nio.ByteBuffer;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs only when asked for, since the fuzzer slows every later test in its JVM. */
@EnabledIfEnvironmentVariable(named = "JAZZER_FUZZ", matches = "1")
class DecoderFuzzTest {
  static Stream<byte[]> samples() {
    return Samples.all().stream().map(Encoder::encode);
  }

  @MethodSource("samples")
  @FuzzTest(maxDuration = "20s")
  void anyBytes(byte[] input) {
    byte[] bytes = input.clone();
    if (bytes.length >= Decoder.HEADER_LENGTH) {
      // The framer hands over only what the length announces.
      ByteBuffer.wrap(bytes).putShort(2, (short) bytes.length);
    }
    check(bytes);
  }

  /** Any bytes lead to something that can be sent, and what is understood survives a round trip. */
  static void check(byte[] bytes) {
    Decoded decoded;
    try {
      decoded = Samples.decode(bytes);
    } catch (DecodeException refused) {
      assertThat(refused.farewell()).isNotEmpty().allMatch(Encoder::fits);
      return;
    }
    assertThat(decoded.message().isPresent() || !decoded.errors().isEmpty()).isTrue();
    decoded.errors().stream().map(PcErr::of).forEach(DecoderFuzzTest::assertStable);
    decoded.message().ifPresent(DecoderFuzzTest::assertStable);
  }

  private static void assertStable(Message message) {
    try {
      assertThat(Samples.decode(Encoder.encode(message)).whole()).isEqualTo(message);
    } catch (DecodeException e) {
      throw new AssertionError("cannot read back " + message, e);
    }
  }
}
