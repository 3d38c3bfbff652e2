package org.sheafpce.daemon.ssh;

import static java.util.Objects.requireNonNull;

import java.io.IOError;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.sshd.server.Environment;
import org.apache.sshd.server.ExitCallback;
import org.apache.sshd.server.channel.ChannelSession;
import org.apache.sshd.server.command.Command;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.cli.Cli;
import org.sheafpce.daemon.cli.Console;
import org.sheafpce.daemon.operations.User;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One SSH channel, on a thread of its own: a command, a script, or an interactive shell. */
final class Visit implements Command {
  static final String KEY_WITHDRAWN = "your key is no longer authorised";

  private static final Logger log = LoggerFactory.getLogger(Visit.class);

  private final Cli cli;
  private final Supplier<Optional<User>> user;
  private final @Nullable String command;
  private InputStream in = InputStream.nullInputStream();
  private OutputStream out = OutputStream.nullOutputStream();
  private OutputStream err = OutputStream.nullOutputStream();
  private @Nullable ExitCallback exit;
  private volatile @Nullable Thread thread;

  /**
   * Prepares a visit.
   *
   * @param user asked anew for each command, so that a reload changes the role of an open shell
   * @param command what the client asked to run, or null for a shell
   */
  Visit(Cli cli, Supplier<Optional<User>> user, @Nullable String command) {
    this.cli = cli;
    this.user = user;
    this.command = command;
  }

  @Override
  public void start(ChannelSession channel, Environment environment) {
    in = new ChannelInput(in, channel);
    var started = new Thread(() -> run(environment), "ssh-" + channel.getSession().getUsername());
    started.setDaemon(true);
    thread = started;
    started.start();
  }

  @Override
  public void destroy(ChannelSession channel) {
    Thread running = thread;
    if (running != null) {
      running.interrupt();
    }
  }

  private void run(Environment environment) {
    int status = Cli.FAILED;
    try {
      status = SshTerminal.isRequested(environment) ? atTerminal(environment) : throughPipes();
    } catch (IOException | UncheckedIOException | IOError e) {
      log.debug("the client left", e);
    } finally {
      thread = null;
      requireNonNull(exit).onExit(status);
    }
  }

  private int atTerminal(Environment environment) throws IOException {
    try (var terminal = SshTerminal.open(environment, in, out)) {
      if (command != null) {
        return TerminalConsole.run(terminal, false, console -> execute(command, console));
      }
      String name = environment.getEnv().get(Environment.ENV_USER);
      new Shell(terminal, cli, name + "@sheaf> ", this::execute).run();
      return Cli.DONE;
    }
  }

  private int throughPipes() throws IOException {
    var console = new PipeConsole(in, out, err);
    if (command != null) {
      int status = execute(command, console);
      console.flush();
      return status;
    }
    int worst = Cli.DONE;
    for (String line; (line = console.nextLine()) != null && !cli.isExit(line); ) {
      worst = Math.max(worst, execute(line, console));
      console.flush();
    }
    return worst;
  }

  private int execute(String line, Console console) {
    Optional<User> current = user.get();
    if (current.isEmpty()) {
      console.warn(KEY_WITHDRAWN);
      return Cli.FAILED;
    }
    return cli.execute(current.get(), line, console);
  }

  @Override
  public void setInputStream(InputStream in) {
    this.in = in;
  }

  @Override
  public void setOutputStream(OutputStream out) {
    this.out = out;
  }

  @Override
  public void setErrorStream(OutputStream err) {
    this.err = err;
  }

  @Override
  public void setExitCallback(ExitCallback exit) {
    this.exit = exit;
  }
}
