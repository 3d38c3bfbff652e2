package org.sheafpce.app;

import picocli.CommandLine.Command;

@Command(name = "solve")
final class SolveCommand {}
