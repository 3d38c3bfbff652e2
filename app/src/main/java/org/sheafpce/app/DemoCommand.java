package org.sheafpce.app;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.sheafpce.lab.demo.Demo;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "demo",
    description = "See Sheaf at work on an emulated network. It needs no set-up.")
@SuppressWarnings("NullAway.Init")
final class DemoCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private NetworkOption network;

  @Option(names = "--stay", description = "Keep running afterwards, and print how to log in.")
  private boolean stay;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (System.getenv("SHEAF_LOG") == null) {
      ((Logger) LoggerFactory.getLogger("org.sheafpce")).setLevel(Level.ERROR);
    }
    PrintWriter out = command.commandLine().getOut();
    PrintWriter err = command.commandLine().getErr();
    try (var demo = new Demo(network.read(err), out)) {
      Runtime.getRuntime().addShutdownHook(new Thread(() -> closeAtExit(demo, err)));
      demo.tour();
      if (stay) {
        demo.invite();
        new NetworkConsole(demo.emulator(), out, err).run();
      } else {
        out.println();
        out.println(
            "To log in and look around, add --stay. To use your own network, add --topology FILE.");
      }
    }
    return 0;
  }

  /** So that Ctrl-C, too, removes the demo's folder and the key in it. */
  private static void closeAtExit(Demo demo, PrintWriter err) {
    try {
      demo.close();
    } catch (IOException e) {
      Failures.say(err, "the demo's folder could not be removed: " + e.getMessage());
    }
  }
}
