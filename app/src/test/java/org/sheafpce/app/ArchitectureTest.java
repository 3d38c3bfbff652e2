package org.sheafpce.app;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the code to what docs/architecture.md says of it. */
class ArchitectureTest {
  private static final JavaClasses SHEAF =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.sheafpce");

  private static final String[] PURE =
      daemon(
          "engine", "plan", "placement", "request", "ledger", "load", "policy", "demand", "view");

  private static String[] daemon(String... packages) {
    return Stream.of(packages).map(name -> "org.sheafpce.daemon." + name).toArray(String[]::new);
  }

  @Test
  void eachModuleDependsOnlyOnThoseAboveIt() {
    var modules = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String module : List.of("pcep", "ted", "solver", "daemon", "lab", "app")) {
      modules = modules.layer(module).definedBy("org.sheafpce." + module + "..");
    }
    modules
        .whereLayer("pcep")
        .mayNotAccessAnyLayer()
        .whereLayer("ted")
        .mayNotAccessAnyLayer()
        .whereLayer("solver")
        .mayNotAccessAnyLayer()
        .whereLayer("daemon")
        .mayOnlyAccessLayers("pcep", "ted", "solver")
        .whereLayer("app")
        .mayNotBeAccessedByAnyLayer()
        .check(SHEAF);
  }

  @Test
  void engineTouchesNoSocketDiskOrThread() {
    noClasses()
        .that()
        .resideInAnyPackage(PURE)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "java.nio.file..",
            "java.nio.channels..",
            "java.sql..",
            "java.util.concurrent..",
            "io.netty..",
            "io.etcd..",
            "org.slf4j..",
            "org.jdbi..",
            "org.apache.sshd..")
        .orShould()
        .dependOnClassesThat()
        .resideInAnyPackage(
            daemon(
                "session",
                "store",
                "ha",
                "backup",
                "runtime",
                "operations",
                "cli",
                "ssh",
                "http",
                "config"))
        .orShould()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.io\\.(?!Serializable).*|java\\.net\\.(?!Inet[46]?Address).*|java\\.lang\\.Thread|java\\.time\\.Clock|java\\.util\\.(Splittable)?Random")
        .check(SHEAF);
  }

  @Test
  void engineReadsNoClockAndLooksUpNoName() {
    var impure =
        Set.of(
            "now", "currentTimeMillis", "nanoTime", "random", "getByName", "getHostName", "getenv");
    noClasses()
        .that()
        .resideInAnyPackage(PURE)
        .should()
        .callMethodWhere(
            describe(
                "it reads the world",
                (JavaMethodCall call) ->
                    call.getTargetOwner().getPackageName().startsWith("java.")
                        && impure.contains(call.getName())))
        .check(SHEAF);
  }

  @Test
  void emulatedRoutersShareNoLogicWithTheDaemon() {
    noClasses()
        .that()
        .resideInAnyPackage("org.sheafpce.lab.network", "org.sheafpce.lab.emulator")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.sheafpce.daemon..", "org.sheafpce.solver..", "org.sheafpce.ted.bgpls")
        .check(SHEAF);
  }
}
