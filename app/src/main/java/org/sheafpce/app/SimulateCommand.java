package org.sheafpce.app;

import picocli.CommandLine.Command;

@Command(name = "simulate")
final class SimulateCommand {}
