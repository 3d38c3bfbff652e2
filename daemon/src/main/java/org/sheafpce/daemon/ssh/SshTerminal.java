package org.sheafpce.daemon.ssh;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.primitives.Ints;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import org.apache.sshd.common.util.io.output.NoCloseOutputStream;
import org.apache.sshd.server.Environment;
import org.apache.sshd.server.Signal;
import org.jline.terminal.Attributes.InputFlag;
import org.jline.terminal.Attributes.LocalFlag;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.impl.ExternalTerminal;
import org.jline.utils.InfoCmp;

/** Turns the terminal that an SSH client describes into one that JLine can drive. */
final class SshTerminal {
  private static final String XTERM = "xterm";
  private static final String SCREEN = "screen";

  /** The most rows or columns; also the height of a terminal whose client does not know it. */
  static final int MAX_SIDE = 1000;

  static {
    // Otherwise JLine runs the infocmp program, with the client's word as its argument.
    for (String type : List.of(XTERM, SCREEN, Terminal.TYPE_DUMB)) {
      InfoCmp.setLoadedInfoCmp(type, InfoCmp.getDefaultInfoCmp(type));
    }
  }

  private SshTerminal() {}

  /** A terminal's size comes only with the request for one; its type can be set without. */
  static boolean isRequested(Environment environment) {
    return environment.getEnv().containsKey(Environment.ENV_COLUMNS);
  }

  static Terminal open(Environment environment, InputStream in, OutputStream out)
      throws IOException {
    String type = family(environment.getEnv().getOrDefault(Environment.ENV_TERM, ""));
    var terminal = new RemoteTerminal(type, in, new NoCloseOutputStream(out));
    // Whoever reads a key echoes it, so what is typed ahead does not show twice.
    var attributes = terminal.getAttributes();
    attributes.setLocalFlag(LocalFlag.ECHO, false);
    attributes.setInputFlag(InputFlag.INORMEOL, true);
    terminal.setAttributes(attributes);
    terminal.setSize(size(environment));
    environment.addSignalListener(
        (channel, signal) -> {
          terminal.setSize(size(environment));
          terminal.raise(Terminal.Signal.WINCH);
        },
        Signal.WINCH);
    terminal.resume();
    return terminal;
  }

  private static String family(String type) {
    if (type.isEmpty() || type.equals(Terminal.TYPE_DUMB)) {
      return Terminal.TYPE_DUMB;
    }
    return type.startsWith(SCREEN) || type.startsWith("tmux") ? SCREEN : XTERM;
  }

  private static Size size(Environment environment) {
    return Size.of(
        side(environment, Environment.ENV_COLUMNS, 80),
        side(environment, Environment.ENV_LINES, MAX_SIDE));
  }

  /** A client that does not know its size sends 0. */
  private static int side(Environment environment, String name, int unknown) {
    Integer side = Ints.tryParse(environment.getEnv().getOrDefault(name, ""));
    return side == null || side <= 0 ? unknown : Math.min(side, MAX_SIDE);
  }

  private static final class RemoteTerminal extends ExternalTerminal {
    RemoteTerminal(String type, InputStream in, OutputStream out) throws IOException {
      super(null, "ssh", type, in, out, UTF_8, SignalHandler.SIG_IGN, true);
    }

    /** JLine would ask the terminal, and take what the user types meanwhile for its answer. */
    @Override
    public boolean supportsGraphemeClusterMode() {
      return false;
    }
  }
}
