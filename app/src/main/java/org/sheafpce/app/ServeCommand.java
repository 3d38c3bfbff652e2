package org.sheafpce.app;

import picocli.CommandLine.Command;

@Command(name = "serve")
final class ServeCommand {}
