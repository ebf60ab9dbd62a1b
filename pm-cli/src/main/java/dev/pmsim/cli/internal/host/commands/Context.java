package dev.pmsim.cli.internal.host.commands;

import dev.pmsim.cli.internal.host.io.Console;
import dev.pmsim.cli.internal.host.io.Invocation;
import dev.pmsim.cli.internal.host.root.DeviceRoot;

/** What a command is given beside its own arguments. */
public record Context(Invocation invocation, DeviceRoot root, Console console) {}
