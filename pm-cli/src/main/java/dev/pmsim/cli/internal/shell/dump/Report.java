package dev.pmsim.cli.internal.shell.dump;

import static dev.pmsim.platform.internal.Rule.DUMP_PER_USER;

import dev.pmsim.cli.internal.shell.process.HashOrders;
import dev.pmsim.cli.internal.shell.process.Invocation;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.platform.internal.Rule;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A dump being printed: its sections, its subject, and the state that all of it shows. */
final class Report {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

  final Invocation call;
  final PackageState state;

  /** The one package that the dump is about, or null for all. */
  final @Nullable String subject;

  private final String margin;
  private @Nullable String pendingTitle;
  private boolean printed;

  Report(Invocation call, @Nullable String subject, String margin) {
    this.call = call;
    this.state = call.device().state();
    this.subject = subject;
    this.margin = margin;
  }

  boolean has(Rule rule) {
    return call.has(rule);
  }

  boolean concerns(@Nullable String packageName) {
    return subject == null || subject.equals(packageName);
  }

  List<String> ordered(Collection<String> names) {
    return HashOrders.of(call.platform(), names);
  }

  /** Starts a section, whose title is printed only if a line follows. */
  void section(String title) {
    pendingTitle = title;
  }

  void line(int indent, String text) {
    if (pendingTitle != null) {
      if (printed) {
        boolean resolver = pendingTitle.contains("Resolver") || pendingTitle.contains("Preferred");
        call.out().line(has(DUMP_PER_USER) || resolver ? "" : " ");
      }
      call.out().line(margin + pendingTitle);
      pendingTitle = null;
      printed = true;
    }
    call.out().line(text.isEmpty() ? "" : margin + " ".repeat(indent) + text);
  }

  /** Prints a heading and its items, or nothing if there are none. */
  void list(int indent, String heading, Collection<String> items) {
    if (!items.isEmpty()) {
      line(indent, heading);
      items.forEach(item -> line(indent + 2, item));
    }
  }

  static String time(long millis) {
    return TIME.format(Instant.ofEpochMilli(millis));
  }

  /** Stands in for an object's identity hash code, and is the same in every run. */
  static String identity(String kind, String name) {
    return Integer.toHexString(((kind + name).hashCode() * 0x9e3779b1) >>> 4);
  }

  /** What most of the package manager's classes return from {@code toString()}. */
  static String object(String kind, String name) {
    return kind + "{" + identity(kind, name) + " " + name + "}";
  }
}
