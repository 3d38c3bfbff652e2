package org.sheafpce.app;

import picocli.CommandLine.Command;

@Command(name = "decompose")
final class DecomposeCommand {}
