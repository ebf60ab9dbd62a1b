package dev.pmsim.cli.internal.host.report;

import dev.pmsim.cli.internal.host.io.Style;
import dev.pmsim.core.internal.os.PlainText;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes the tree that {@link Json} takes as indented text, leaving out what is null or empty. */
public final class Outline {
  private static final int WIDTH = 100;

  private final StringBuilder text = new StringBuilder();
  private final Style style;

  private Outline(Style style) {
    this.style = style;
  }

  public static String of(Map<String, ?> tree, Style style) {
    Outline outline = new Outline(style);
    outline.fields(tree, "", "");
    return outline.text.toString();
  }

  private void fields(Map<?, ?> map, String firstIndent, String indent) {
    String lead = firstIndent;
    for (Map.Entry<?, ?> field : map.entrySet()) {
      Object value = field.getValue();
      if (isEmpty(value)) {
        continue;
      }
      String name = PlainText.of(field.getKey() + ":");
      text.append(lead).append(indent.isEmpty() ? style.bold(name) : style.faint(name));
      lead = indent;
      if (value instanceof Map<?, ?> inner) {
        text.append('\n');
        fields(inner, indent + "  ", indent + "  ");
      } else if (value instanceof Collection<?> items) {
        items(items, indent + "  ", WIDTH - indent.length() - name.length());
      } else {
        text.append(' ').append(PlainText.of(value.toString())).append('\n');
      }
    }
  }

  private void items(Collection<?> items, String indent, int room) {
    if (!(items.iterator().next() instanceof Map)) {
      String joined = items.stream().map(Object::toString).collect(Collectors.joining(", "));
      if (joined.length() < room) {
        text.append(' ').append(PlainText.of(joined)).append('\n');
        return;
      }
    }
    text.append('\n');
    for (Object item : items) {
      if (item instanceof Map<?, ?> map) {
        fields(map, indent + "- ", indent + "  ");
      } else {
        text.append(indent).append("- ").append(PlainText.of(item.toString())).append('\n');
      }
    }
  }

  private static boolean isEmpty(@Nullable Object value) {
    return value == null
        || (value instanceof Collection<?> items && items.isEmpty())
        || (value instanceof Map<?, ?> map && map.isEmpty());
  }
}
