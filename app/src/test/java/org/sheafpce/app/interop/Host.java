package org.sheafpce.app.interop;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;

/** One network namespace, a folder for its files, and the programs that run in it. */
final class Host {
  /** How a command ended. */
  record Result(int status, String out, String err) {}

  final String name;
  final Path home;

  private final String namespace;
  private final Path logs;
  private final List<Process> programs = new CopyOnWriteArrayList<>();

  Host(String name, String namespace, Path home, Path logs) {
    this.name = name;
    this.namespace = namespace;
    this.home = home;
    this.logs = logs;
    succeed(List.of("ip", "netns", "add", namespace));
  }

  void ip(String arguments) {
    succeed(List.of(("ip -netns " + namespace + " " + arguments).split(" ")));
  }

  /** Lays a cable to another host, and brings both of its ends up. */
  void cable(String nearEnd, Host other, String farEnd) {
    ip(
        "link add name %s up type veth peer name %s netns %s"
            .formatted(nearEnd, farEnd, other.namespace));
    other.ip("link set dev " + farEnd + " up");
  }

  /** Runs a command that must succeed, and returns its output. */
  String run(String... command) {
    return succeed(inside(List.of(command)));
  }

  Result attempt(List<String> command) {
    return execute(inside(command));
  }

  /** Starts a program that runs until it is stopped, or the host is closed. */
  Process start(String program, List<String> command) throws IOException {
    Process process =
        new ProcessBuilder(inside(command))
            .redirectInput(new File("/dev/null"))
            .redirectErrorStream(true)
            .redirectOutput(log(program).toFile())
            .start();
    programs.add(process);
    return process;
  }

  Path log(String program) {
    return logs.resolve(name + "-" + program + ".log");
  }

  static void stop(Process process) {
    process.destroy();
    process.onExit().completeOnTimeout(process, 15, TimeUnit.SECONDS).join();
    process.destroyForcibly().onExit().join();
  }

  void close() {
    Lists.reverse(programs).forEach(Host::stop);
    succeed(List.of("ip", "netns", "delete", namespace));
  }

  private List<String> inside(List<String> command) {
    var whole = new ArrayList<>(List.of("ip", "netns", "exec", namespace));
    whole.addAll(command);
    return whole;
  }

  private String succeed(List<String> command) {
    Result result = execute(command);
    assertThat(result.status()).as("%s: %s", String.join(" ", command), result).isZero();
    return result.out();
  }

  private Result execute(List<String> command) {
    try {
      Path out = home.resolve("stdout");
      Path err = home.resolve("stderr");
      Process process =
          new ProcessBuilder(command)
              .redirectInput(new File("/dev/null"))
              .redirectOutput(out.toFile())
              .redirectError(err.toFile())
              .start();
      process.onExit().completeOnTimeout(process, 90, TimeUnit.SECONDS).join();
      int status = process.destroyForcibly().onExit().join().exitValue();
      return new Result(status, Files.readString(out), Files.readString(err));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
