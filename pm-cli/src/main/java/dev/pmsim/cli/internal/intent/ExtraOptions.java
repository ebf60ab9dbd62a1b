package dev.pmsim.cli.internal.intent;

import static dev.pmsim.platform.internal.Rule.INTENT_ARGS_DOUBLES;
import static dev.pmsim.platform.internal.Rule.INTENT_ARGS_PACKAGE_OPTION;
import static dev.pmsim.platform.internal.Rule.INTENT_ARGS_STRING_ARRAYS;
import static dev.pmsim.platform.internal.Rule.INTENT_ARGS_TRAILING_TARGET;

import dev.pmsim.cli.internal.intent.IntentArguments.Cursor;
import dev.pmsim.content.ComponentName;
import dev.pmsim.content.Uri;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.platform.internal.Rule;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The options that add an extra. Arrays and array lists both become lists. */
final class ExtraOptions {
  /** Takes an extra's value from the arguments after its key. */
  interface Reader {
    @Nullable Object read(Cursor args);
  }

  /** {@code suffices}: Android lets some extras, and not others, count as a whole intent. */
  record Kind(Reader reader, boolean suffices) {}

  private ExtraOptions() {}

  /** Returns null if this level has no such option. */
  static @Nullable Kind kindOf(String option, Platform platform) {
    Rule needed = ruleFor(option);
    if (needed != null && !platform.has(needed)) {
      return null;
    }
    boolean strict = platform.has(INTENT_ARGS_PACKAGE_OPTION);
    return switch (option) {
      case "-e", "--es" -> kind(text -> text, false);
      case "--esn" -> new Kind(args -> null, false);
      case "--ez" -> kind(strict ? ExtraOptions::strictBoolean : Boolean::valueOf, false);
      case "--ei" -> kind(Integer::decode, false);
      case "--eu" -> kind(Uri::parse, false);
      case "--ecn" -> kind(ExtraOptions::component, false);
      case "--el" -> kind(Long::valueOf, false);
      case "--ef" -> kind(Float::valueOf, true);
      case "--ed" -> kind(Double::valueOf, true);
      case "--eia", "--eial" -> kind(listOf(Integer::decode), false);
      case "--ela", "--elal" -> kind(listOf(Long::valueOf), true);
      case "--efa", "--efal" -> kind(listOf(Float::valueOf), true);
      case "--eda", "--edal" -> kind(listOf(Double::valueOf), true);
      // A backslash protects a comma, and stays in the value.
      case "--esa", "--esal" -> kind(text -> List.of(text.split("(?<!\\\\),")), true);
      default -> null;
    };
  }

  private static @Nullable Rule ruleFor(String option) {
    return switch (option) {
      case "--eu", "--ecn", "--el", "--ef", "--eia", "--ela", "--efa" ->
          INTENT_ARGS_TRAILING_TARGET;
      case "--esa" -> INTENT_ARGS_STRING_ARRAYS;
      case "--eial", "--elal", "--efal", "--esal" -> INTENT_ARGS_PACKAGE_OPTION;
      case "--ed", "--eda", "--edal" -> INTENT_ARGS_DOUBLES;
      default -> null;
    };
  }

  static ComponentName component(String text) {
    ComponentName name = ComponentName.unflattenFromString(text);
    if (name == null) {
      throw new IllegalArgumentException("Bad component name: " + text);
    }
    return name;
  }

  private static Kind kind(Function<String, Object> convert, boolean suffices) {
    return new Kind(args -> convert.apply(args.nextArgRequired()), suffices);
  }

  private static Function<String, Object> listOf(Function<String, Object> element) {
    return text -> Arrays.stream(text.split(",")).map(element).toList();
  }

  private static boolean strictBoolean(String text) {
    String word = text.toLowerCase(Locale.ROOT);
    try {
      return switch (word) {
        case "true", "t" -> true;
        case "false", "f" -> false;
        default -> Integer.decode(word) != 0;
      };
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("Invalid boolean value: " + word, e);
    }
  }
}
