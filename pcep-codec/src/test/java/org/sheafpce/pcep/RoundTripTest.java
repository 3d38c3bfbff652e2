package org.sheafpce.pcep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RoundTripTest {
  @Property(tries = 1500, seed = "1")
  void whatIsEncodedIsDecodedAlike(@ForAll long seed) throws DecodeException {
    Message message = new RandomMessages(seed).message();
    assertThat(Samples.decode(Encoder.encode(message)).whole()).isEqualTo(message);
  }

  @Property(tries = 1500, seed = "2")
  void damagedBytesAreDecodedOrRefused(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] bytes = Encoder.encode(new RandomMessages(seed).message());
    for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
      bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
    }
    DecoderFuzzTest.check(bytes);
  }

  @Property(tries = 1500, seed = "3")
  void objectsInAnyOrderAreDecodedOrRefused(@ForAll long seed) throws DecodeException {
    Random random = new Random(seed);
    List<Message> samples = Samples.all();
    List<RawObject> objects = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      objects.addAll(Samples.objects(Encoder.encode(samples.get(random.nextInt(samples.size())))));
    }
    Collections.shuffle(objects, random);
    DecoderFuzzTest.check(Samples.message(1 + random.nextInt(12), objects));
  }
}
