package dev.pmsim.cli.internal.intent;

import static dev.pmsim.platform.internal.Rule.INTENT_ARGS_PACKAGE_OPTION;
import static dev.pmsim.platform.internal.Rule.INTENT_ARGS_TRAILING_TARGET;

import dev.pmsim.content.ComponentName;
import dev.pmsim.content.Intent;
import dev.pmsim.platform.internal.Platform;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads the {@code <INTENT>} of a shell command, as {@code Intent.parseCommandArgs} does. */
public final class IntentArguments {
  /** A command's remaining arguments, read as Android's {@code ShellCommand} reads them. */
  public interface Cursor {
    /** Takes the next argument if it is an option; otherwise returns null. */
    @Nullable String nextOption();

    /** Takes the next argument; null at the end. */
    @Nullable String nextArg();

    /** Takes the next argument, or throws {@link IllegalArgumentException}. */
    String nextArgRequired();
  }

  private final Cursor args;
  private final Platform platform;
  private Intent intent = Intent.empty();
  private boolean supplied;

  private IntentArguments(Cursor args, Platform platform) {
    this.args = args;
    this.platform = platform;
  }

  /**
   * Reads options, then at most one URI, component or package.
   *
   * @param ownOption offered each option that is not the intent's; returns whether it took it
   * @throws IllegalArgumentException with Android's message
   */
  public static Intent parse(Cursor args, Platform platform, Predicate<String> ownOption) {
    return new IntentArguments(args, platform).read(ownOption);
  }

  private Intent read(Predicate<String> ownOption) {
    for (String option = args.nextOption(); option != null; option = args.nextOption()) {
      if (readField(option)) {
        supplied = true;
      } else if (!readFlag(option) && !readExtra(option) && !ownOption.test(option)) {
        throw new IllegalArgumentException(
            option.equals("--selector") || option.equals("-i")
                ? "Option " + option + " is not simulated"
                : "Unknown option: " + option);
      }
    }
    String last = args.nextArg();
    if (last != null) {
      return platform.has(INTENT_ARGS_TRAILING_TARGET) ? filledIn(target(last)) : laidOver(last);
    }
    if (!supplied) {
      throw new IllegalArgumentException("No intent supplied");
    }
    return intent;
  }

  private boolean readField(String option) {
    if (option.equals("-p") && platform.has(INTENT_ARGS_PACKAGE_OPTION)) {
      intent = intent.withPackage(args.nextArgRequired());
      return true;
    }
    switch (option) {
      case "-a" -> intent = intent.withAction(args.nextArgRequired());
      case "-d" -> intent = intent.withData(args.nextArgRequired());
      case "-t" -> intent = intent.withType(args.nextArgRequired());
      case "-c" -> intent = intent.withCategory(args.nextArgRequired());
      case "-n" -> intent = intent.withComponent(ExtraOptions.component(args.nextArgRequired()));
      default -> {
        return false;
      }
    }
    return true;
  }

  private boolean readFlag(String option) {
    if (option.equals("-f")) {
      intent = intent.withFlags(Integer.decode(args.nextArgRequired()));
      return true;
    }
    int flag = FlagOptions.flagOf(option, platform);
    intent = intent.withFlags(intent.flags() | flag);
    return flag != 0;
  }

  private boolean readExtra(String option) {
    ExtraOptions.Kind kind = ExtraOptions.kindOf(option, platform);
    if (kind != null) {
      intent = intent.withExtra(args.nextArgRequired(), kind.reader().read(args));
      supplied |= kind.suffices() || !platform.has(INTENT_ARGS_TRAILING_TARGET);
    }
    return kind != null;
  }

  private static Intent target(String text) {
    if (text.contains(":")) {
      return IntentUri.parse(text);
    }
    Intent launcher = Intent.of(Intent.ACTION_MAIN).withCategory(Intent.CATEGORY_LAUNCHER);
    return text.contains("/")
        ? launcher.withComponent(ComponentName.unflattenFromString(text))
        : launcher.withPackage(text);
  }

  /** The options win over the last argument, except for its component. */
  private Intent filledIn(Intent target) {
    Intent merged = intent.withFlags(intent.flags() | target.flags());
    if (intent.action() == null) {
      merged = merged.withAction(target.action());
      merged = intent.categories().isEmpty() ? withCategoriesOf(target, merged) : merged;
    }
    if (intent.data() == null && intent.type() == null) {
      merged = merged.withData(target.data()).withType(target.type());
    }
    if (intent.packageName() == null) {
      merged = merged.withPackage(target.packageName());
    }
    if (target.component() != null) {
      merged = merged.withComponent(target.component());
    }
    Map<String, @Nullable Object> extras = new LinkedHashMap<>(target.extras());
    extras.putAll(intent.extras());
    for (Map.Entry<String, @Nullable Object> extra : extras.entrySet()) {
      merged = merged.withExtra(extra.getKey(), extra.getValue());
    }
    return merged;
  }

  /** Android 2.3 takes any last argument for a URI, and drops -n, flags and extras beside it. */
  private Intent laidOver(String uri) {
    Intent merged = withCategoriesOf(intent, IntentUri.parse(uri));
    if (intent.action() != null) {
      merged = merged.withAction(intent.action());
    }
    boolean hasData = intent.data() != null || intent.type() != null;
    return hasData ? merged.withData(intent.data()).withType(intent.type()) : merged;
  }

  private static Intent withCategoriesOf(Intent source, Intent base) {
    Intent result = base;
    for (String category : source.categories()) {
      result = result.withCategory(category);
    }
    return result;
  }
}
