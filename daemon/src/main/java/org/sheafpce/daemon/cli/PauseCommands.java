package org.sheafpce.daemon.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code pause} and {@code resume}. */
final class PauseCommands {
  private PauseCommands() {}

  private abstract static class Switch implements Action {
    private final boolean paused;

    @Parameters(arity = "0..1", paramLabel = "ROUTER", description = "One router; without it, all.")
    @Nullable String router;

    Switch(boolean paused) {
      this.paused = paused;
    }

    @Override
    public void run(Call call) throws InterruptedException {
      call.out().line(call.operations().setPaused(call.user(), router, paused).message());
    }
  }

  @Command(name = "pause", description = "Send no orders; go on watching and planning.")
  static final class Pause extends Switch {
    Pause() {
      super(true);
    }
  }

  @Command(name = "resume", description = "Send orders again.")
  static final class Resume extends Switch {
    Resume() {
      super(false);
    }
  }
}
