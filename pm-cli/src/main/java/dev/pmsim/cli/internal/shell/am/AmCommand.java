package dev.pmsim.cli.internal.shell.am;

import static dev.pmsim.platform.internal.Rule.AM_FORCE_STOP;
import static dev.pmsim.platform.internal.Rule.AM_IS_CMD;
import static dev.pmsim.platform.internal.Rule.CMD_COMMAND;
import static dev.pmsim.platform.internal.Rule.MULTI_USER;

import dev.pmsim.cli.internal.intent.IntentArguments;
import dev.pmsim.cli.internal.shell.process.Arguments;
import dev.pmsim.cli.internal.shell.process.Invocation;
import dev.pmsim.cli.internal.shell.process.NotSimulated;
import dev.pmsim.cli.internal.shell.process.Output;
import dev.pmsim.cli.internal.shell.process.ServiceErrors;
import dev.pmsim.content.ComponentName;
import dev.pmsim.content.Intent;
import dev.pmsim.content.internal.IntentText;
import dev.pmsim.core.Broadcast;
import dev.pmsim.core.internal.permission.Caller;
import dev.pmsim.core.internal.resolve.ComponentKind;
import java.util.List;
import java.util.Objects;

/** Picks am's subcommand, and takes exceptions as the level does. */
public final class AmCommand {
  private static final int FLAG_RECEIVER_FROM_SHELL = 0x00400000;

  private final Invocation call;
  private final Arguments args;
  private int userId;
  private boolean waits;
  private boolean stopsFirst;

  private AmCommand(Invocation call) {
    this.call = call;
    this.args = Arguments.strict(call.arguments());
  }

  public static int run(Invocation call) {
    try {
      int status = new AmCommand(call).run();
      return call.has(AM_IS_CMD) ? status : 0;
    } catch (RuntimeException e) {
      if (call.has(AM_IS_CMD)) {
        return ServiceErrors.report(call, call.arguments().get(0), e);
      }
      ServiceErrors.rethrowUnlessAndroids(e);
      if (e instanceof IllegalArgumentException) {
        printUsage(call.err());
        call.err().line("Error: " + e.getMessage());
        return 0;
      } else if (call.has(AM_FORCE_STOP)) {
        ServiceErrors.printTrace(call.err(), e);
        return 1;
      }
      return call.fail(e.toString());
    }
  }

  private int run() {
    String word = Objects.requireNonNullElse(args.nextArg(), "help");
    if (word.equals("start") || (word.equals("start-activity") && call.has(AM_IS_CMD))) {
      Intent intent = readIntent();
      return userId == Arguments.ALL_USERS
          ? call.fail("Error: Can't start service with user 'all'")
          : new ActivityStart(call, intent, userId).run(stopsFirst, waits);
    } else if (word.equals("broadcast")) {
      return broadcast(readIntent());
    } else if (word.equals("force-stop")) {
      if (!call.has(AM_FORCE_STOP)) {
        throw new IllegalArgumentException("Unknown command: " + word);
      }
      return forceStop();
    } else if (word.equals("get-current-user") && call.has(CMD_COMMAND)) {
      call.out().line("0");
      return 0;
    } else if (word.equals("help") || word.equals("-h")) {
      printUsage(call.out());
      return ServiceErrors.STATUS;
    }
    throw new NotSimulated(word);
  }

  private Intent readIntent() {
    return IntentArguments.parse(args, call.platform(), this::readOption);
  }

  private boolean readOption(String option) {
    switch (option) {
      case "-W" -> waits = true;
      case "-S" -> {
        stopsFirst = true;
        return call.has(AM_FORCE_STOP);
      }
      case "--user" -> {
        userId = args.nextUser();
        return call.has(MULTI_USER);
      }
      case "-D",
          "-N",
          "-P",
          "-R",
          "--start-profiler",
          "--sampling",
          "--streaming",
          "--attach-agent",
          "--track-allocation",
          "--receiver-permission",
          "--display",
          "--windowingMode",
          "--activityType",
          "--task",
          "--async" ->
          throw new NotSimulated(option);
      default -> {
        return false;
      }
    }
    return true;
  }

  private int broadcast(Intent given) {
    Intent intent =
        given.withFlags(given.flags() | (call.has(AM_IS_CMD) ? FLAG_RECEIVER_FROM_SHELL : 0));
    call.out().line("Broadcasting: " + IntentText.of(intent, call.platform()));
    for (int user : users()) {
      Broadcast sent = call.device().sendBroadcast(new Caller(call.login().uid(), user), intent);
      for (ComponentName receiver : sent.receivers()) {
        call.err().line("pmsim: " + receiver.flattenToShortString() + " would receive it");
      }
      call.login().explain(ComponentKind.RECEIVER, sent.intent(), user);
    }
    call.out().line("Broadcast completed: result=0");
    return 0;
  }

  private int forceStop() {
    userId = Arguments.ALL_USERS;
    for (String option = args.nextOption(); option != null; option = args.nextOption()) {
      if (!option.equals("--user") || !call.has(MULTI_USER)) {
        call.err().line("Error: Unknown option: " + option);
        return ServiceErrors.STATUS;
      }
      userId = args.nextUser();
    }
    String name = args.nextArgRequired();
    for (int user : users()) {
      ActivityStart.forceStop(call, name, user);
    }
    return 0;
  }

  private List<Integer> users() {
    return userId == Arguments.ALL_USERS
        ? call.device().state().userIds()
        : List.of(Arguments.oneUser(userId));
  }

  private static void printUsage(Output to) {
    to.line("usage: am start [-W] [-S] [--user N] INTENT");
    to.line("       am broadcast [--user N] INTENT");
    to.line("       am force-stop [--user N] PACKAGE");
    to.line("INTENT: [-a ACTION] [-d URI] [-t TYPE] [-c CATEGORY] [-n COMPONENT] [-f FLAGS]");
    to.line(
        "        [--es KEY VALUE] [--ez KEY BOOLEAN] [--ei KEY NUMBER] [URI|PACKAGE|COMPONENT]");
    to.line("");
  }
}
