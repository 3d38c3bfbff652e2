package org.sheafpce.lab.scale;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.GarbageCollectionNotificationInfo;
import com.sun.management.GcInfo;
import com.sun.management.OperatingSystemMXBean;
import com.sun.management.ThreadMXBean;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import javax.management.NotificationEmitter;
import javax.management.openmbean.CompositeData;

/**
 * The main class of each JVM that the bench starts. It runs the real one, and answers questions on
 * standard input about the JVM's use of memory and CPU. Unlike JMX it opens no port, and it ends
 * the JVM when the bench has gone, however that went.
 */
final class Probe {
  /** What starts an answer, among whatever else is on standard output. */
  static final String ANSWER = "probe ";

  enum Question {
    USAGE,
    LIVE_HEAP,
    PAUSES
  }

  private final ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
  private final OperatingSystemMXBean system =
      ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
  private final List<String> heapPools =
      ManagementFactory.getMemoryPoolMXBeans().stream()
          .filter(pool -> pool.getType() == MemoryType.HEAP)
          .map(MemoryPoolMXBean::getName)
          .toList();

  // By thread. One that has ended keeps its last reading, so that the sums never fall.
  private final Map<Long, Long> cpuNanos = new HashMap<>();
  private final Map<Long, Long> allocated = new HashMap<>();

  private final AtomicLong peakBytes = new AtomicLong();
  private final AtomicLong longestPauseMillis = new AtomicLong();

  private Probe() {}

  /** Takes the name of the class to run, and then its arguments. */
  public static void main(String[] args) throws ReflectiveOperationException {
    var probe = new Probe();
    for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
      ((NotificationEmitter) collector)
          .addNotificationListener(
              (news, unused) -> probe.collected((CompositeData) news.getUserData()), null, null);
    }
    var thread = new Thread(probe::serve, "probe");
    thread.setDaemon(true);
    thread.start();
    Object rest = Arrays.copyOfRange(args, 1, args.length);
    Class.forName(args[0]).getMethod("main", String[].class).invoke(null, rest);
  }

  private void serve() {
    try (var in = new BufferedReader(new InputStreamReader(System.in, UTF_8))) {
      in.lines().forEach(line -> System.out.println(ANSWER + answer(Question.valueOf(line))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      Runtime.getRuntime().halt(1);
    }
  }

  private String answer(Question question) {
    return switch (question) {
      case USAGE -> usage();
      case LIVE_HEAP -> Long.toString(liveHeap());
      case PAUSES -> peakBytes.getAndSet(0) + " " + longestPauseMillis.getAndSet(0);
    };
  }

  private String usage() {
    long self = Thread.currentThread().getId();
    long[] ids = Arrays.stream(threads.getAllThreadIds()).filter(id -> id != self).toArray();
    return total(cpuNanos, ids, threads.getThreadCpuTime(ids))
        + " "
        + system.getProcessCpuTime()
        + " "
        + total(allocated, ids, threads.getThreadAllocatedBytes(ids));
  }

  private static long total(Map<Long, Long> byThread, long[] ids, long[] readings) {
    for (int i = 0; i < ids.length; i++) {
      byThread.merge(ids[i], Math.max(0, readings[i]), Math::max);
    }
    return byThread.values().stream().mapToLong(Long::longValue).sum();
  }

  /** As the collection left it, without what other threads have allocated since. */
  private long liveHeap() {
    System.gc();
    return ManagementFactory.getPlatformMXBeans(com.sun.management.GarbageCollectorMXBean.class)
        .stream()
        .map(collector -> collector.getLastGcInfo())
        .filter(Objects::nonNull)
        .max(Comparator.comparingLong(GcInfo::getEndTime))
        .map(this::heapAfter)
        .orElseThrow();
  }

  private void collected(CompositeData news) {
    var collection = GarbageCollectionNotificationInfo.from(news);
    if (!collection.getGcCause().equals("System.gc()")) {
      peakBytes.accumulateAndGet(heapAfter(collection.getGcInfo()), Math::max);
      longestPauseMillis.accumulateAndGet(collection.getGcInfo().getDuration(), Math::max);
    }
  }

  private long heapAfter(GcInfo collection) {
    return collection.getMemoryUsageAfterGc().entrySet().stream()
        .filter(pool -> heapPools.contains(pool.getKey()))
        .mapToLong(pool -> pool.getValue().getUsed())
        .sum();
  }
}
