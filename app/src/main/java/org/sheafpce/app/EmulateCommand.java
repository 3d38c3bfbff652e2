package org.sheafpce.app;

import picocli.CommandLine.Command;

@Command(name = "emulate")
final class EmulateCommand {}
